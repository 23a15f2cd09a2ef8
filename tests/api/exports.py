"""The shared library exports what the headers declare, all of it versioned, and nothing else."""

from __future__ import annotations

import subprocess
import sys

from c_headers import read_headers


def main(library: str) -> int:
    listing = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    # The absolute symbols are the names of the versions.
    symbols = [name for _, kind, name in map(str.split, listing.splitlines()) if kind != "A"]
    exported = {symbol.partition("@")[0] for symbol in symbols}
    declared = {function.name for function in read_headers().functions}
    faults = [
        *(f"{name} is declared, but not exported" for name in sorted(declared - exported)),
        *(f"{name} is exported, but not declared" for name in sorted(exported - declared)),
        *(f"{symbol} has no version" for symbol in symbols if "@HLSING_" not in symbol),
    ]
    print("\n".join(faults) or f"{len(declared)} functions")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
