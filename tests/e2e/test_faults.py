"""Ctrl-C, a kill, a full disk and a lack of memory leave each output as it was, or complete."""

import contextlib
import os
import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from commands import BUILD, simulate

OLD = b"an earlier model"
NAMES = ["model.ifc", "cloud.ply", "report.html", "model.json", "model.glb"]
TRIALS = int(os.environ.get("WALLWRIGHT_TRIALS", "40"))
FAILER = BUILD / "tests/libfail_allocation.so"
needs_plain_allocator = pytest.mark.skipif(
    not FAILER.exists(), reason="AddressSanitizer has its own allocator"
)


class Job:
    """A reconstruction over earlier outputs."""

    def __init__(self, folder):
        self.scan = simulate(folder, "two-rooms", "--spacing", 0.04).path
        self.folder = folder / "outputs"
        self.command = [BUILD / "wallwright", "reconstruct", self.scan, "--quiet", "--threads", "2"]
        self.command += [f"--output={self.folder / name}" for name in NAMES]
        assert self.run().returncode == 0
        self.complete = self.files()

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def start(self, **options):
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        for name in NAMES:
            (self.folder / name).write_bytes(OLD)
        return subprocess.Popen(
            self.command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
        )

    def run(self, **options):
        return finish(self.start(**options))

    def assert_whole(self):
        """Gives the names of the outputs that were replaced."""
        files = self.files()
        for name in NAMES:
            assert files[name] in (OLD, self.complete[name]), name
        return [name for name in NAMES if files[name] != OLD]

    def assert_out_of_memory_or_done(self, result):
        replaced = self.assert_whole()
        assert sorted(self.files()) == sorted(NAMES)
        if result.returncode == 0:
            assert replaced == NAMES
        else:
            assert result.returncode in (2, 4, 5), result.stderr
            assert "memory" in result.stderr.splitlines()[-1]


def finish(process):
    stdout, stderr = process.communicate(timeout=120)
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


def wait_until(condition, process):
    while not condition() and process.poll() is None:
        time.sleep(0.0002)


def catches(process, number):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("SigCgt:")[1].split()[0], 16) >> (number - 1) & 1


def heed_interrupts():
    """A test run in the background hands on that they are ignored."""
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    return Job(tmp_path_factory.mktemp("faults"))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda each: each.name)
def test_interrupt_while_waiting_for_the_scan(tmp_path, number):
    os.mkfifo(tmp_path / "scan.xyz")
    (tmp_path / "model.ifc").write_bytes(OLD)
    command = [BUILD / "wallwright", "reconstruct", tmp_path / "scan.xyz", "-o", tmp_path / "model.ifc"]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heed_interrupts)
    with (tmp_path / "scan.xyz").open("w") as pipe:
        print("1 2 3", file=pipe, flush=True)
        wait_until(lambda: Path(f"/proc/{process.pid}/stat").read_text().split()[2] == "S", process)
        process.send_signal(number)
        result = finish(process)
    assert (result.returncode, result.stderr) == (-number, "wallwright: interrupted; no model was written.\n")
    assert (tmp_path / "model.ifc").read_bytes() == OLD
    assert len(list(tmp_path.iterdir())) == 2


def signalled(job, number, after):
    """Sends the signal once `after` outputs are replaced, or with none as soon as the work has begun."""
    process = job.start(preexec_fn=heed_interrupts)
    wait_until(lambda: catches(process, signal.SIGINT), process)
    if after:
        wait_until(lambda: (job.folder / NAMES[after - 1]).stat().st_size != len(OLD), process)
    process.send_signal(number)
    return finish(process)


@pytest.mark.parametrize("after", range(len(NAMES)))
def test_ctrl_c(job, after):
    result = signalled(job, signal.SIGINT, after)
    replaced = job.assert_whole()
    assert sorted(job.files()) == sorted(NAMES)
    assert replaced == NAMES[: max(after, len(replaced))]
    if replaced != NAMES:
        assert result.returncode == -signal.SIGINT
        assert result.stderr.startswith("wallwright: interrupted")
        assert not replaced or NAMES[len(replaced)] in result.stderr


@pytest.mark.parametrize("after", range(len(NAMES)))
def test_kill(job, after):
    signalled(job, signal.SIGKILL, after)
    assert job.assert_whole()[:after] == NAMES[:after]


def test_kill_in_the_middle_of_a_file(job):
    process = job.start()
    half_written = []

    def is_writing():
        for path in job.folder.glob(".*"):
            with contextlib.suppress(FileNotFoundError):
                half_written.extend([path] if path.stat().st_size else [])
        return half_written

    wait_until(is_writing, process)
    process.kill()
    finish(process)
    job.assert_whole()
    assert subprocess.run(job.command, check=False).returncode == 0  # whatever was left is not in the way
    assert job.assert_whole() == NAMES


def test_full_disk(job, tmp_path):
    """A real one: a small file system in a mount namespace of the test's own."""
    disk, kept = tmp_path / "disk", tmp_path / "kept"
    disk.mkdir()
    private = ["unshare", "--map-root-user", "--mount"]
    mount = f"mount -t tmpfs -o size={len(job.complete['model.ifc']) + 65536} disk '{disk}'"
    if subprocess.run([*private, "sh", "-c", mount], capture_output=True, check=False).returncode:
        pytest.skip("needs a mount namespace")
    script = f"""{mount} && cd '{disk}' && printf old > cloud.ply
        "$@"; status=$?; cp -a . '{kept}'; exit $status"""
    command = [*job.command[:4], "-o", "model.ifc", "-o", "cloud.ply"]
    result = subprocess.run(
        [*private, "sh", "-c", script, "-", *command], capture_output=True, text=True, check=False
    )
    assert (result.returncode, result.stderr) == (
        4,
        "wallwright: cannot write 'cloud.ply': No space left on device.\n",
    )
    assert {path.name: path.read_bytes() for path in kept.iterdir()} == {
        "model.ifc": job.complete["model.ifc"],
        "cloud.ply": b"old",
    }


@pytest.mark.parametrize("size", [0, 5000, 500_000])
def test_limit_on_file_size(job, size):
    result = job.run(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
    replaced = job.assert_whole()
    assert result.returncode == 4
    assert f"{NAMES[len(replaced)]}': File too large" in result.stderr
    assert sorted(job.files()) == sorted(NAMES)


def test_full_standard_output(job, tmp_path):
    with Path("/dev/full").open("w") as full:
        command = [*job.command[:3], "-o", tmp_path / "model.ifc"]
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (result.returncode, result.stderr) == (4, "wallwright: cannot write to standard output.\n")
    assert (tmp_path / "model.ifc").read_bytes() == job.complete["model.ifc"]


@pytest.fixture(scope="module")
def allocations(job):
    return int(job.run(env=os.environ | {"LD_PRELOAD": str(FAILER)}).stdout)


@needs_plain_allocator
@pytest.mark.parametrize("trial", range(TRIALS))
def test_failed_allocation_in_any_library(job, allocations, trial):
    number = trial // 4 if trial % 4 == 0 else random.Random(trial).randrange(allocations)
    result = job.run(env=os.environ | {"LD_PRELOAD": str(FAILER), "FAIL_ALLOCATION": str(number)})
    job.assert_out_of_memory_or_done(result)


@needs_plain_allocator
def test_limit_on_memory(job):
    """From too little to load the libraries, up to enough."""
    statuses = set()
    for megabytes in range(40, 2000, 6):
        limit = (megabytes << 20,) * 2
        result = job.run(preexec_fn=lambda limit=limit: resource.setrlimit(resource.RLIMIT_AS, limit))
        if statuses or result.stderr.endswith("memory.\n"):
            job.assert_out_of_memory_or_done(result)
            statuses.add(result.returncode)
        if result.returncode == 0:
            break
    assert {0, 5} <= statuses
