#!/usr/bin/env python3
"""The manual's listings are the files that are compiled, and its links lead somewhere."""

import re
import sys
from pathlib import Path

root = Path(__file__).resolve().parents[2]
faults = []
quoted = set()
for page in [root / "README.md", *sorted(root.glob("doc/*.md"))]:
    text = page.read_text(encoding="utf-8")
    for name, listing in re.findall(r"<!-- (\S+) -->\n```\w+\n(.*?)```", text, re.DOTALL):
        quoted.add(root / name)
        if (root / name).read_text(encoding="utf-8") != listing:
            faults.append(f"{page.name}: the listing differs from {name}")
    for target in re.findall(r"\]\((?!https?:)([^)#\s]+)[^)]*\)", text):
        quoted.add((page.parent / target).resolve())
        if not (page.parent / target).exists():
            faults.append(f"{page.name}: the link to {target} is broken")
faults += [f"{path.name} is on no page" for path in root.glob("examples/manual/*.c") if path not in quoted]
sys.exit("\n".join(faults) or None)
