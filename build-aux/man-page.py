#!/usr/bin/env python3
"""Usage: man-page.py LOTWRIGHT-CLI TEMPLATE. Prints the template with each command's --help."""
import os
import re
import subprocess
import sys
from pathlib import Path

GLYPHS = {"\\": "\\e", "-": "\\-", "“": "\\(lq", "”": "\\(rq", "…": "...", '"': "\\(dq"}


def escape(text: str) -> str:
    return "".join(GLYPHS.get(letter, letter if letter.isascii() else f"\\[u{ord(letter):04X}]")
                   for letter in text)


def read_help(*words: str) -> str:
    english = dict(os.environ, LC_ALL="C", LANGUAGE="")
    return subprocess.check_output([*words, "--help"], env=english, encoding="utf-8")


def describe(program: str, command: str, summary: str) -> str:
    text = read_help(program, command)
    operands = text.splitlines()[1].split("] ", 1)[1]
    lines = [f'.SS "{command} {escape(operands)}"', escape(summary) + "."]
    for option, meaning in re.findall(r"^  ((?:-., )?--\S+) +(.+)", text, re.M):
        if not option.endswith("--help"):
            lines += [".TP", f".B {escape(option)}", f"\\&{escape(meaning)}."]
    return "\n".join(lines)


def main(program: str, template: str) -> None:
    commands = re.findall(r"^  ([a-z]+) +(.+)", read_help(program), re.M)
    sections = "\n".join(describe(program, *command) for command in commands)
    print(Path(template).read_text(encoding="utf-8").replace("@COMMANDS@", sections), end="")


if __name__ == "__main__":
    main(*sys.argv[1:])
