import dataclasses
import itertools
import multiprocessing
import os
import signal
import sys

import pytest

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._context import LOCK, context
from hiprec._errors import HiprecError, PrecisionShortfall
from hiprec._functions import public_function
from hiprec._progress import in_parallel
from hiprec._run import spreading
from hiprec._run.runner import CostlyBody, Workers, on_cores, ordered_map
from tests.command import hiprec_command

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork")


@pytest.fixture(autouse=True)
def _all_work_pays(monkeypatch):
    monkeypatch.setattr(spreading, "_PROBE_SECONDS", 0)
    monkeypatch.setattr(spreading, "_WORTH_SECONDS", 0)


def spread(function, pieces, jobs=2, most=None, **options):
    def kernel():
        with LOCK:
            return list(itertools.islice(in_parallel(function, pieces, "piece", **options), most))

    return on_cores(Workers(jobs), kernel)()


def pid(_):
    return os.getpid()


def test_the_first_piece_is_computed_here_and_the_rest_by_as_many_workers_as_jobs():
    first, *rest = spread(pid, range(9), jobs=3)
    assert first == os.getpid() and len(set(rest) - {first}) == len(set(rest)) == 3
    assert os.getpid() not in spread(pid, range(2), are_long=True)
    assert not multiprocessing.active_children()


def test_one_job_short_work_and_a_platform_without_fork_run_in_turn(monkeypatch):
    here = [os.getpid()] * 5
    assert spread(pid, range(5), jobs=1, are_long=True) == here
    with monkeypatch.context() as patch:
        patch.setattr(spreading, "_WORTH_SECONDS", 1000)
        assert spread(pid, range(5)) == here
    monkeypatch.setattr("hiprec._run.processes._start_method", lambda: "spawn")
    assert spread(pid, range(5), are_long=True) == here


def test_numbers_contexts_and_shared_objects_come_back_as_they_were():
    ctx, body = context(640), object()

    def piece(x):
        with LOCK:
            return ctx.sqrt(x), ctx.expj(x), ctx, body

    thirds = [ctx.mpf(k) / 3 for k in range(1, 6)]
    found = spread(piece, thirds, shared=[body])
    assert found == [piece(x) for x in thirds]
    assert all(root.context is phase.context is ctx for root, phase, *_ in found)


def test_an_error_arrives_as_itself_and_only_if_its_piece_is_reached():
    def piece(k):
        if k >= 4:
            raise PrecisionShortfall(f"piece {k}", 7)
        return k

    assert spread(piece, itertools.count(), most=4) == [0, 1, 2, 3]
    with pytest.raises(PrecisionShortfall, match="piece 4") as caught:
        spread(piece, itertools.count())
    assert caught.value.digits_reached == 7 and not multiprocessing.active_children()


def test_a_dead_worker_is_an_error():
    with pytest.raises(HiprecError, match="worker process died"):
        spread(lambda k: os.kill(os.getpid(), signal.SIGKILL), range(3), are_long=True)


def processes_of_a_row(_):
    return set(in_parallel(pid, range(4), "piece", are_long=True)) - {os.getpid()}


def test_only_the_first_row_of_one_body_spreads_its_pieces():
    def counts(key):
        return [len(p) for p in ordered_map(processes_of_a_row, range(4), 4, Workers(2), key)]

    assert counts(lambda _: CostlyBody(["cone"])) == [2, 0, 0, 0]
    assert counts(lambda row: CostlyBody([row])) == counts(lambda _: "cheap") == [0, 0, 0, 0]


def test_a_function_takes_jobs_for_one_point_as_eval_does(monkeypatch):
    def kernel(ctx, **_):
        return {"q": len(processes_of_a_row(None))}

    stand_in = dataclasses.replace(find_quantity("legendre-q"), kernel=kernel)
    for module in ("_api", "_tables.of_quantity"):
        monkeypatch.setattr(f"hiprec.{module}.find_quantity", lambda _: stand_in)
    point = {"degree": 1, "x": 2, "outputs": "q"}
    assert hiprec.evaluate("legendre-q", **point).q == 0
    assert public_function(stand_in)(**point, jobs=3).q == 3
    done = hiprec_command("eval legendre-q degree=1 x=2 --outputs q --jobs 3")
    assert done.out.startswith("q = 3") and not done.err


def test_an_array_on_workers_keeps_every_bit_of_its_inputs_and_the_place_of_an_error():
    degrees, x = [[1, 2], [3, 4]], context(320).mpf(7) / 3
    alone, shared = (hiprec.legendre_q(degrees, x=x, digits=80, jobs=jobs) for jobs in (1, 2))
    assert shared.text("q").tolist() == alone.text("q").tolist()
    assert shared[1, 0].inputs == alone[1, 0].inputs
    with pytest.raises(hiprec.InputError, match=r"at index \(1,\)"):
        hiprec.legendre_q([1, -1], x=2, jobs=2)
    for bad in (0, True, "many"):
        with pytest.raises(hiprec.InputError, match="jobs"):
            hiprec.legendre_q(1, x=2, jobs=bad)
