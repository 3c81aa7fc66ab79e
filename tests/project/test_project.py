#!/usr/bin/env python3
"""Checks on the tree as a whole: its layers, translations, metadata, manual and installation."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LW_BUILD_ROOT", SOURCE / "build"))
CLI = BUILD / "src/cli/lotwright-cli"
APP_ID = "org.lotwright.Lotwright"


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, check=False, **options)
    if done.returncode != 0:
        raise AssertionError(f"{words} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def needs(*programs):
    return unittest.skipUnless(all(map(shutil.which, programs)), f"needs {programs}")


def sources():
    return sorted(p for p in (SOURCE / "src").rglob("*") if p.suffix in (".c", ".h", ".cpp"))


def commands():
    return re.findall(r"^  ([a-z]+) ", run(CLI, "--help"), re.M)


def options_of(command):
    return set(re.findall(r"^  (?:-., )?(--[a-z-]+)", run(CLI, command, "--help"), re.M)) - {"--help"}


class Layers(unittest.TestCase):
    ROWS = [["model"], ["solver", "analysis", "io"], ["charts", "advice"], ["report"], ["app", "cli"]]
    LIBRARIES = {r"gtk/|adwaita": "app/", r"libxml/": "io/", r"Cbc|Clp|Osi|Coin": "solver/mip/"}

    def test_folders_include_only_lower_rows(self):
        rank = {folder: row for row, folders in enumerate(self.ROWS) for folder in folders}
        for path in sources():
            own = path.relative_to(SOURCE / "src").parts[0]
            for other in re.findall(r'^#include "(\w+)/', path.read_text(), re.M):
                self.assertTrue(other == own or rank[other] < rank[own], f"{path} includes {other}")

    def test_libraries_stay_in_their_folders(self):
        for path in sources():
            name = str(path.relative_to(SOURCE / "src"))
            for pattern, home in self.LIBRARIES.items():
                if re.search(rf"^#include <(coin/)?({pattern})", path.read_text(), re.M):
                    self.assertTrue(name.startswith(home), f"{name} includes {pattern}")
            self.assertTrue(path.suffix != ".cpp" or name.startswith("solver/mip/"), name)

    def test_command_line_needs_no_gtk(self):
        self.assertNotIn("libgtk", run("ldd", CLI))


class Translations(unittest.TestCase):
    def test_potfiles_lists_every_source(self):
        marked = re.compile(r'\b(N?C?_|n?gettext)\(\s*"|translatable="yes"')
        found = {str(p.relative_to(SOURCE)) for p in sources() + list(SOURCE.glob("ui/**/*.ui"))
                 if marked.search(p.read_text())}
        found |= {str(p.relative_to(SOURCE)) for p in SOURCE.glob("data/*.in")}
        self.assertEqual(set((SOURCE / "po/POTFILES").read_text().split()), found)

    def test_catalogs_are_complete(self):
        with tempfile.TemporaryDirectory() as folder:
            template = Path(folder, "lotwright.pot")
            run("xgettext", "--from-code=UTF-8", "--files-from=po/POTFILES", "-k_", "-kN_",
                "-kC_:1c,2", "-kNC_:1c,2", "-o", template, cwd=SOURCE)
            languages = (SOURCE / "po/LINGUAS").read_text().split()
            self.assertLessEqual({"de", "tr"}, set(languages))
            for language in languages:
                catalog = SOURCE / f"po/{language}.po"
                run("msgfmt", "--check", "-o", os.devnull, catalog)
                run("msgcmp", catalog, template)

    def test_the_program_speaks_them(self):
        for language, word in (("de", "Aufruf"), ("tr", "Kullanım")):
            locale = BUILD / "tests/tr_TR.UTF-8"
            if not locale.exists():
                self.skipTest("needs the sources of the locales")
            speaking = dict(os.environ, LANGUAGE=language, LC_ALL=locale.name, LOCPATH=locale.parent)
            self.assertIn(word, run(CLI, "--help", env=speaking))


class Metadata(unittest.TestCase):
    @needs("desktop-file-validate")
    def test_desktop_file(self):
        self.assertEqual(run("desktop-file-validate", BUILD / f"data/{APP_ID}.desktop"), "")

    @needs("appstreamcli")
    def test_appstream(self):
        path = BUILD / f"data/{APP_ID}.metainfo.xml"
        run("appstreamcli", "validate", "--no-net", path)
        self.assertIn(f'<release version="{run(CLI, "--version").split()[1]}"', path.read_text())

    @needs("update-mime-database")
    def test_mime_type(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "packages").mkdir()
            shutil.copy(SOURCE / f"data/{APP_ID}.mime.xml", Path(folder, "packages"))
            run("update-mime-database", folder)
            kind = re.search(r"^(\S+):\*\.lotw$", Path(folder, "globs").read_text(), re.M)[1]
        self.assertIn(f"MimeType={kind};", (BUILD / f"data/{APP_ID}.desktop").read_text())

    @needs("groff")
    def test_man_pages(self):
        for page in (SOURCE / "data/man/lotwright.1", BUILD / "data/man/lotwright-cli.1"):
            self.assertEqual(run("groff", "-man", "-ww", "-z", page), "")

    def test_bash_completion(self):
        def complete(*words):
            script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                      '_lotwright_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}"')
            return run("bash", "-c", script, "-", SOURCE / "data/lotwright-cli.bash", CLI, *words)

        self.assertEqual(complete("so"), "solve\n")
        self.assertEqual(complete("solve", "--ti"), "--time-limit\n")
        self.assertEqual(complete("solve", "--method", "clsi"), "clsi-a clsi-b\n")


class Manual(unittest.TestCase):
    PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]

    def test_every_option_is_documented(self):
        man_page = (BUILD / "data/man/lotwright-cli.1").read_text().replace("\\-", "-")
        manual = "".join(page.read_text() for page in self.PAGES)
        self.assertIn("solve", commands())
        for command in commands():
            section = re.search(rf'^\.SS "?{command}\b.*?(?=^\.S[SH] )', man_page, re.M | re.S)[0]
            for option in options_of(command):
                self.assertIn(option, section, command)
                self.assertTrue(option in manual, f"{command} {option} is not in docs/")

    def test_links_lead_somewhere(self):
        for page in self.PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page} links to {target}")

    def test_readme_lists_every_page(self):
        for page in self.PAGES[1:]:
            self.assertTrue(f"(docs/{page.name})" in self.PAGES[0].read_text(), page.name)


class Install(unittest.TestCase):
    def test_installed_programs_run_elsewhere(self):
        with tempfile.TemporaryDirectory() as folder:
            run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder)
            prefix = next(Path(folder).rglob("bin/lotwright")).parents[1]
            for name in (f"applications/{APP_ID}.desktop", f"metainfo/{APP_ID}.metainfo.xml",
                         f"mime/packages/{APP_ID}.xml", "man/man1/lotwright-cli.1",
                         f"icons/hicolor/scalable/apps/{APP_ID}.svg",
                         f"icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
                         "bash-completion/completions/lotwright-cli",
                         "locale/tr/LC_MESSAGES/lotwright.mo"):
                self.assertTrue((prefix / "share" / name).exists(), name)

            example = prefix / "share/lotwright/examples/molding-shop.lotw"
            lines = run(prefix / "bin/lotwright-cli", "solve", example, "-o", "week.lotw", "--json",
                        "--work-limit", "50", cwd=folder).splitlines()
            self.assertGreater(json.loads(lines[-1])["plans"], 0)

            script = ('"$1" week.lotw & trap "kill $!" EXIT;'
                      'timeout 60 xdotool search --sync --onlyvisible --name "^week$"')
            run(SOURCE / "build-aux/headless", "bash", "-c", script, "-", prefix / "bin/lotwright",
                cwd=folder, env=dict(os.environ, HOME=folder, XDG_STATE_HOME=folder))


if __name__ == "__main__":
    unittest.main()
