"""The pool of processes, where workers are spawned as on Windows and macOS."""

import subprocess
import sys
import time

import psutil
import pytest

from hiprec import InputError
from hiprec._run import pools, processes

START = "import multiprocessing, hiprec\nmultiprocessing.set_start_method('spawn', force=True)\n"
TABLE = "print(hiprec.table('ferrers-p', degree=range(4), x=0.5, digits=4, jobs=2).text('p'))"


def script(tmp_path, body):
    (tmp_path / "script.py").write_text(START + body)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, tmp_path / "script.py"], **pipes)


def test_spawned_workers_serve_tables_and_the_soak(tmp_path):
    soak = "from hiprec._run.isolation import isolated_map; print(*isolated_map(abs, [-1], 5))"
    out, err = script(tmp_path, f"if __name__ == '__main__':\n {TABLE}\n {soak}").communicate()
    values = [float(text) for text in eval(out.splitlines()[0])]
    assert (values, out.splitlines()[1], err) == ([1, 0.5, -0.125, -0.4375], "(-1, 1)", "")


def test_a_script_without_a_guard_is_told_so_once(tmp_path):
    _, err = script(tmp_path, TABLE).communicate()
    assert err.count("Traceback") == 1 and "memory" not in err
    assert 'if __name__ == "__main__":' in err.splitlines()[-1]


def test_a_spawned_worker_ends_with_its_parent_even_in_mid_task(tmp_path):
    body = (
        "import os, time\nfrom hiprec._run.isolation import isolated_map\n"
        "def wait(_):\n print(os.getpid(), flush=True)\n time.sleep(600)\n"
        "if __name__ == '__main__':\n list(isolated_map(wait, [0], 600))"
    )
    with script(tmp_path, body) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
        parent.communicate(timeout=30)  # Ends only when the worker has let go of the pipes.
    time.sleep(0.1)
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE


def test_windows_gets_no_more_workers_than_it_can_wait_on(monkeypatch):
    monkeypatch.setattr(processes.sys, "platform", "win32")
    assert processes.ProcessPool(abs, 128).size == 61


def test_a_worker_of_another_release_computes_nothing():
    with pytest.raises(InputError, match=r"this program hiprec 0\.0\.1"):
        pools._in_release({"hiprec": "0.0.1"}, pytest.fail, "it computed")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a script needs its guard")
def test_a_lock_made_elsewhere_does_not_make_a_script_need_a_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, hiprec\nmultiprocessing.RLock()\n"
        "print(len(hiprec.table('ferrers-p', degree=range(4), x=0.5, jobs=2)))"
    )
    assert subprocess.run([sys.executable, script], capture_output=True, text=True).stdout == "4\n"
