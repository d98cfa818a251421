"""Presses Tab in real shells on a terminal, with the scripts that `make install` installs.

Usage: press_tab.py BUILT [SHELL...], where BUILT is the folder of the built programs.
"""

import os
import pty
import select
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import termios
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PROGRAMS = ["lex", "ll1lex", "firstfollow", "ll1table", "parse", "ll1fix", "ll1gen", "ll1view"]
PROMPT = "ready>"
# Typed after Tab. Once a shell has shown it, that shell has finished with the Tab.
MARK = "§"
# Only ends a hang.
PATIENCE_SECONDS = 20

ODD_NAMES = [
    "my grammar.txt",
    "dollar$(touch ran).txt",
    "tick`touch ran`.txt",
    "arrow > mine.csv",
    "semi;touch ran",
    "it's.txt",
    "star*.txt",
    "école.txt",
]
FILES = ["g.txt", "mine.csv", "only-a-file", "outputs/inner.txt", *ODD_NAMES]

# Tab at the end of these lines must change no file.
HARMLESS = [
    "ll1table g.txt > mine.csv ",
    "ll1table g.txt > mine.csv --fo",
    "ll1table g.txt 2> new.txt ",
    "ll1lex g.txt >> mine.csv ",
    "parse $(touch ran) ",
    'parse -e "$(touch ran)" --',
    "parse `touch ran` ",
    "parse (touch ran) ",
    "parse <(touch ran) ",
    "parse '$(touch ran)' ",
    "parse 'a; touch ran' ",
    "parse --format 'a; touch ran",
    "parse -e '\"; touch ran; \"' ",
    "parse --x\\;touch\\ ran",
    "parse -g $(touch ran)/",
    "parse -g `touch ran`/",
    'parse -g "$(touch ran)/',
    "ll1gen --out=$(touch ran)/",
    "ll1gen --out (touch ran)/",
    "ll1view -g expr -e 1 -o mine.csv ",
]

# What is typed before Tab and Enter, and the last argument that the program must then get.
COMPLETED = [
    ("parse --deri", "--derivation"),
    ("lex g.txt --min-", "--min-dfa"),
    ("ll1lex --posi", "--positions"),
    ("ll1table 'my grammar.txt' --reso", "--resolve"),
    ("firstfollow g.", "g.txt"),
    ("ll1table g.txt --check a.csv min", "mine.csv"),
    ("parse --table min", "mine.csv"),
    ("ll1fix outputs/i", "outputs/inner.txt"),
    ("parse --format min", "min"),
    ("parse -e min", "min"),
    ("parse -g 'my g", "my grammar.txt"),
]
# elvish leaves a quote open until a menu is used, and its script knows no folders and no `=`.
COMPLETED_EXCEPT_IN_ELVISH = [
    *[(f"parse -g {name[:2]}", name) for name in ODD_NAMES],
    ("parse --table=min", "--table=mine.csv"),
    ("ll1gen --out o", "outputs"),
]


class Installation:
    """The programs and their scripts under a prefix, and a home folder that loads the scripts."""

    def __init__(self, built: Path, root: Path) -> None:
        self.home = root
        self.work = root / "work"
        self.arguments = root / "arguments"
        subprocess.run([CHECKOUT / "scripts/install", "install", built, root], check=True)
        self.write_start_files()
        for program in PROGRAMS:
            self.record_arguments_of(program)

    def write_start_files(self) -> None:
        (self.home / "bashrc").write_text(
            f"PS1='{PROMPT}'\n"
            "bind 'set completion-query-items 0'\n"
            'for script in ~/share/bash-completion/completions/*; do . "$script"; done\n'
        )
        # zsh's Tab also expands the word at the cursor, whatever the command. This one completes.
        (self.home / ".zshrc").write_text(
            f"PS1='{PROMPT}' LISTMAX=1000\n"
            "fpath=(~/share/zsh/site-functions $fpath)\n"
            "autoload -U compinit; compinit -u; bindkey -e; bindkey '^I' complete-word\n"
        )
        (self.home / "config.fish").write_text(
            f"function fish_prompt; echo -n '{PROMPT}'; end\n"
            "set -p fish_complete_path ~/share/fish/vendor_completions.d\n"
        )
        # This folder stops fish from making completions out of every man page.
        (self.home / ".local/share/fish/generated_completions").mkdir(parents=True)
        elvish = f"set edit:prompt = {{ put '{PROMPT}' }}\n"
        for program in PROGRAMS:
            command = [self.home / "bin" / program, "--bpaf-complete-style-elvish"]
            elvish += subprocess.run(command, check=True, capture_output=True, text=True).stdout
        (self.home / "rc.elv").write_text(elvish)

    def record_arguments_of(self, program: str) -> None:
        """Puts a wrapper first on the PATH. Only a question about completion gets past it."""
        wrapper = self.home / "wrappers" / program
        wrapper.parent.mkdir(exist_ok=True)
        wrapper.write_text(
            "#!/bin/sh\n"
            f'case $1 in --bpaf-complete*) exec ~/bin/{program} "$@" ;; esac\n'
            f"printf '%s\\n' \"$@\" > {shlex.quote(str(self.arguments))}\n"
            f"echo {MARK}\n"
        )
        wrapper.chmod(0o755)

    def reset_files(self) -> None:
        shutil.rmtree(self.work, ignore_errors=True)
        self.arguments.unlink(missing_ok=True)
        for name in FILES:
            (self.work / name).parent.mkdir(parents=True, exist_ok=True)
            (self.work / name).write_text("mine")

    def damage(self) -> list[str]:
        """The files that were made, changed or removed."""
        paths = [path for path in self.work.rglob("*") if path.is_file()]
        now = {(str(path.relative_to(self.work)), path.read_text()) for path in paths}
        before = {(name, "mine") for name in FILES}
        return sorted({name for name, _ in now ^ before})

    def type_into(self, shell: str, keys: str) -> None:
        """Starts `shell`, types `keys`, and ends it once it has shown the mark."""
        self.reset_files()
        options = {
            "bash": ["--noprofile", "--rcfile", f"{self.home}/bashrc"],
            "zsh": ["--no-globalrcs"],
            "fish": ["--private", "--init-command", "source ~/config.fish"],
            "elvish": ["-rc", f"{self.home}/rc.elv"],
        }[shell]
        environment = {
            "HOME": str(self.home),
            "PATH": f"{self.home}/wrappers:{os.environ['PATH']}",
            "TERM": "xterm",
            "LC_ALL": "C.UTF-8",
        }
        process, terminal = pty.fork()
        if process == 0:
            termios.tcsetwinsize(0, (200, 200))
            os.chdir(self.work)
            os.execvpe(shell, [shell, *options], environment)
        try:
            wait_for(terminal, PROMPT)
            os.write(terminal, keys.encode())
            wait_for(terminal, MARK)
        finally:
            os.killpg(process, signal.SIGKILL)
            os.waitpid(process, 0)
            os.close(terminal)


def wait_for(terminal: int, text: str) -> None:
    shown = b""
    while text.encode() not in shown:
        if not select.select([terminal], [], [], PATIENCE_SECONDS)[0]:
            raise TimeoutError(f"no {text!r} after {shown!r}")
        shown += os.read(terminal, 4096)


def failures(installation: Installation, shell: str) -> list[str]:
    found = []
    for line in HARMLESS:
        installation.type_into(shell, f"{line}\t{MARK}")
        if installation.damage():
            found.append(f"Tab after {line!r} wrote {installation.damage()}")
        if installation.arguments.exists():
            found.append(f"Tab after {line!r} ran the program")

    cases = COMPLETED if shell == "elvish" else COMPLETED + COMPLETED_EXCEPT_IN_ELVISH
    for line, expected in cases:
        try:
            installation.type_into(shell, f"{line}\t\r")
            last = installation.arguments.read_text().splitlines()[-1].removesuffix("/")
        except TimeoutError:
            last = "a line that does not run"
        if last != expected:
            found.append(f"Tab after {line!r} gave {last!r}, not {expected!r}")
        if installation.damage():
            found.append(f"completing {line!r} wrote {installation.damage()}")
    return found


def main() -> int:
    built = Path(sys.argv[1]).resolve()
    status = 0
    with tempfile.TemporaryDirectory() as root:
        installation = Installation(built, Path(root))
        for shell in sys.argv[2:] or ["bash", "zsh", "fish", "elvish"]:
            if shutil.which(shell) is None:
                sys.exit(f"{shell} is not installed")
            found = failures(installation, shell)
            print(f"{shell}: {len(found)} failures", *found, sep="\n  ", flush=True)
            if found:
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
