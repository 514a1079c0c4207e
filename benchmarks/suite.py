"""Time `make test` in a release, and here on the tests that the release already had."""

import argparse
import os
import resource
import shlex
import subprocess
import sys
import time
from typing import NamedTuple

from benchmarks import beside

# Both sides may keep their bytecode, so that compiling is measured on neither.
_ENVIRONMENT = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}


class Run(NamedTuple):
    seconds: float
    processor: float
    passed: bool


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", default=beside.RELEASE, help="a commit or tag")
    parser.add_argument("-k", metavar="WORDS", default="", help="only these tests, as a trial")
    asked = parser.parse_args()
    with beside.checkouts(asked.release) as (folder, (theirs, ours)):
        released, tests = set(map(_name, _tests(theirs))), _tests(ours)
        # Where a case has been renumbered, all the cases of its function are run.
        changed = set(map(_function, released - set(map(_name, tests))))
        same = [t for t in tests if _name(t) in released or _function(_name(t)) in changed]
        gone = changed - {_function(_name(test)) for test in same}
        print(f"{len(same)} tests here bear a released name. These names are gone:")
        print(*(f"  {name}" for name in sorted(gone)), sep="\n")
        (folder / "same").write_text("\n".join(same))
        trial = ["-k", asked.k] if asked.k else []
        here, there = _make_test(ours, f"@{folder / 'same'}", *trial), _make_test(theirs, *trial)
    print(f"ratio   {here.seconds / there.seconds:5.2f}  {here.processor / there.processor:7.2f}")
    if not (here.passed and there.passed):
        sys.exit("Some tests failed, so the figures do not count.")


def _tests(checkout: beside.Checkout) -> list[str]:
    """Listed in its own environment: in ours, a release would find our modules beside its own."""
    for command in (["make", ".venv/.installed-dev"], [".venv/bin/pytest", "--collect-only", "-q"]):
        done = _run(command, checkout)
        if done.returncode:
            sys.exit(f"{checkout.name} failed:\n{done.stdout[-4000:]}")
    return [line for line in done.stdout.splitlines() if "::" in line]


def _name(test: str) -> str:
    return test.partition("::")[2]


def _function(name: str) -> str:
    return name.partition("[")[0]


def _make_test(checkout: beside.Checkout, *options: str) -> Run:
    began, used = time.perf_counter(), _processor()
    done = _run(["make", "test"], checkout, PYTEST_ADDOPTS=shlex.join(options))
    run = Run(time.perf_counter() - began, _processor() - used, passed=not done.returncode)
    said = done.stdout.splitlines()[-1].strip("= ") if run.passed else f"\n{done.stdout[-4000:]}"
    print(f"{checkout.name:8}{run.seconds:5.0f} s {run.processor:5.0f} s of processor  {said}")
    return run


def _run(
    command: list[str], checkout: beside.Checkout, **environment: str
) -> subprocess.CompletedProcess[str]:
    sys.stdout.flush()
    return subprocess.run(
        command,
        cwd=checkout.root,
        env=_ENVIRONMENT | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )


def _processor() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


if __name__ == "__main__":
    main()
