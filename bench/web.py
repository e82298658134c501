"""Measures `abaques serve` on the loopback interface, and fails if it misses a target. Memory is read on Linux only."""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy import stats

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests" / "support"))

from served import serving, upload  # noqa: E402

RELAYS = ROOT / "templates" / "data" / "relays.csv"
RUNS = 11
CLIENTS, EACH = 20, 5
WARMING, REQUESTS = 500, 2000
MAX_SHARE = 1 / 3
MAX_GROWTH = 0.05


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def preview_against_command(server, folder):
    """In turn. Each preview has a title of its own, as while typing."""
    command = [Path(sys.executable).with_name("abaques"), "weibull", RELAYS, "-o", "relays.pdf"]
    options = upload("relays.csv", RELAYS.read_bytes()) | {"bounds": "calibrated"}  # as the page opens

    def preview(run):
        assert server.post("weibull.preview", options | {"title": f"Relays {run}"}).status == 200

    def run_command():
        subprocess.run(command, cwd=folder, check=True, capture_output=True)

    rounds = [(seconds(lambda run=run: preview(run)), seconds(run_command)) for run in range(RUNS + 1)][1:]
    page, alone = map(statistics.median, zip(*rounds, strict=True))
    found = f"{1e3 * page:.0f} ms; the command, {1e3 * alone:.0f} ms: {page / alone:.2f} of its time"
    return "a preview of the relays", found, page / alone < MAX_SHARE


def many_clients(server):
    """Each sample is another, and its answer is checked against scipy's."""
    samples = 1000 * np.random.default_rng(0).weibull(1.7, (CLIENTS * EACH, 20))
    shapes = [stats.weibull_min.fit(sample, floc=0)[0] for sample in samples]

    def is_right(sample, shape):
        answer = server.post("weibull.json", {"data": sample.tolist()})
        found = answer.json()["series"][0]["parameters"]["shape"]["estimate"] if answer.status == 200 else math.nan
        return math.isclose(found, shape, rel_tol=1e-4)

    start = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        right = sum(clients.map(is_right, samples, shapes))
    found = f"{right} of {len(samples)} answers right, in {time.perf_counter() - start:.1f} s"
    return f"{CLIENTS} clients at once", found, right == len(samples)


def megabytes(server):
    """Resident, in the server and all its workers."""
    pages = [
        int(Path(f"/proc/{each}/statm").read_text().split()[1]) for each in (server.process.pid, *server.workers())
    ]
    return sum(pages) * os.sysconf("SC_PAGE_SIZE") / 1e6


def request(server, number):
    """No two are alike, so that any cache without a bound would grow. One in five is refused."""
    times = 10 ** (number % 7) * np.random.default_rng(number).weibull(1.7, 20)
    file = upload(f"{number}.csv", "\n".join(["time", *map(str, times)])) | {"title": f"Lot {number}"}
    name, options, status = [
        ("weibull.preview", file, 200),
        ("normal.pdf", file, 200),
        ("lognormal.html", file, 200),
        ("mission.preview", {"mean": 100 + number, "duration": 60}, 200),
        ("weibull.preview", file | {"column": f"No {number}"}, 422),
    ][number % 5]
    assert server.post(name, options).status == status


def memory(server):
    """The first requests fill the caches, which have bounds."""
    sizes = []
    with ThreadPoolExecutor(2) as clients:
        for first in range(0, WARMING + REQUESTS, WARMING):
            list(clients.map(lambda number: request(server, number), range(first, first + WARMING)))
            sizes.append(megabytes(server))
    found = f"{', '.join(f'{size:.0f}' for size in sizes)} MB, at every {WARMING}"
    return f"memory over {REQUESTS:,} requests", found, sizes[-1] < (1 + MAX_GROWTH) * sizes[0]


def main(folder):
    print("\n| abaques serve | measured | target met |\n| --- | --- | --- |")
    missed = 0
    with serving(folder, processes=2) as server:
        measures = [lambda: many_clients(server), lambda: preview_against_command(server, folder)]
        measures += [lambda: memory(server)] * (sys.platform == "linux")
        server.get("/api/charts")  # by when its workers have started
        for measure in measures:
            job, found, is_met = measure()
            print(f"| {job} | {found} | {'yes' if is_met else 'NO'} |", flush=True)
            missed += not is_met
    return missed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(scratch))
