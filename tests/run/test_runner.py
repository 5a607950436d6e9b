import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import hiprec
from hiprec._run.runner import Workers, ordered_map
from tests.support import oracle_context


class Recording(ThreadPoolExecutor):
    def __init__(self):
        super().__init__(2)
        self.tasks = []

    def submit(self, *call):
        self.tasks.append(call[-1])
        return super().submit(*call)


def test_items_that_share_work_travel_together_and_return_in_order():
    with Recording() as executor:
        results = ordered_map(str, range(30), 30, Workers(2, executor), key=lambda k: k % 5)
        assert list(results) == [str(k) for k in range(30)]
    for key in range(5):
        assert sum(any(k % 5 == key for k in task) for task in executor.tasks) == 1


def test_results_do_not_pile_up_behind_a_slow_item():
    release = threading.Event()

    def work(k):
        if k == 0:
            release.wait(1)
        return k

    with Recording() as executor:
        results = ordered_map(work, range(10**7), 10**7, Workers(2, executor))
        assert next(results) == 0
        results.close()
    assert sum(map(len, executor.tasks)) < 30_000


def test_no_digit_of_an_input_or_a_result_is_lost_between_processes():
    third = oracle_context(80).mpf(1) / 3
    points = [{"degree": third + k, "x": Fraction(1, 7)} for k in range(4)] + [
        {"degree": 1, "x": 9}
    ]
    *results, failure = hiprec.evaluate_many("ferrers-p", points, digits=70, jobs=2)
    assert results == [hiprec.ferrers_p(**point, digits=70) for point in points[:4]]
    assert isinstance(failure, hiprec.InputError)
    with ThreadPoolExecutor(3) as executor:
        assert (
            list(hiprec.evaluate_many("ferrers-p", iter(points[:4]), digits=70, executor=executor))
            == results
        )
