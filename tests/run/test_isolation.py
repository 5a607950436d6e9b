import multiprocessing
import os
import time

from hiprec._run import isolation
from hiprec._run.isolation import Lost, isolated_map


def act(item):
    if item == "spin":
        while True:
            pass
    if item == "sleep":
        time.sleep(600)
    if item == "die":
        os._exit(7)
    return item.upper()


def test_a_lost_item_loses_no_other_and_the_order_holds():
    items = ["a", "spin", "b", "die", "c", "d"]
    assert list(isolated_map(act, items, 0.2, jobs=2)) == [
        ("a", "A"),
        ("spin", Lost(True, "no result in 0.2 s")),
        ("b", "B"),
        ("die", Lost(False, "the process died (exit status 7)")),
        ("c", "C"),
        ("d", "D"),
    ]
    assert not multiprocessing.active_children()


def test_a_worker_that_uses_no_time_is_ended_by_the_clock(monkeypatch):
    monkeypatch.setattr(isolation, "_SPARE_SECONDS", 0)
    ((_, result),) = isolated_map(act, ["sleep"], 0.01)
    assert result.timed_out


def test_stopping_early_leaves_no_worker():
    results = isolated_map(act, ["a", "sleep", "sleep"], 100, jobs=2)
    assert next(results) == ("a", "A")
    results.close()
    assert not multiprocessing.active_children()
