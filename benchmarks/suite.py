"""Time `make test` in a release, and here on the tests that the release already had."""

import argparse
import os
import subprocess
import sys
import time

from benchmarks import beside


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", default=beside.RELEASE, help="a commit or tag")
    with beside.checkouts(parser.parse_args().release) as (folder, (theirs, ours)):
        # In our environment the release would find this checkout's modules beside its own.
        subprocess.run(["make", ".venv/.installed-dev"], cwd=theirs.root, check=True)
        released = set(map(_name, _tests(theirs)))
        same = [test for test in _tests(ours) if _name(test) in released]
        renamed = released - set(map(_name, same))
        print(f"{len(same)} tests here bear a released name; {len(renamed)} such names are gone")
        (folder / "same").write_text("\n".join(same))
        here, there = _make_test(ours, f"@{folder / 'same'}"), _make_test(theirs, "")
    print(f"ratio   {here / there:.2f}")


def _tests(checkout: beside.Checkout) -> list[str]:
    listed = checkout.python("-m", "pytest", "--collect-only", "--quiet")
    return [line for line in listed.splitlines() if "::" in line]


def _name(test: str) -> str:
    return test.partition("::")[2]


def _make_test(checkout: beside.Checkout, chosen: str) -> float:
    environment, began = os.environ | {"PYTEST_ADDOPTS": chosen}, time.perf_counter()
    done = subprocess.run(["make", "test"], cwd=checkout.root, env=environment, capture_output=True)
    seconds = time.perf_counter() - began
    if done.returncode:
        sys.exit(f"{checkout.name} failed:\n{(done.stdout + done.stderr).decode()[-4000:]}")
    print(f"{checkout.name:8}{seconds:.0f} s {done.stdout.decode().splitlines()[-1]}", flush=True)
    return seconds


if __name__ == "__main__":
    main()
