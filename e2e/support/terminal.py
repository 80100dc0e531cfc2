"""Types lines into an interactive shell, each with a Tab, and prints what each has become.

Usage: terminal.py bash|zsh SET_UP LINE...
"""
import json
import os
import pty
import re
import sys

shell, set_up, *lines = sys.argv[1:]
# Ctrl-T prints the line between marks, and clears it.
COMMAND, REPORTER = {
    "bash": (
        ["bash", "--norc", "--noprofile"],
        r"""report() { printf '\36%s\37' "$READLINE_LINE"; READLINE_LINE=; }; bind -x '"\C-t": report'""",
    ),
    "zsh": (
        ["zsh", "-f"],
        r"""report() { printf '\36%s\37' "$BUFFER"; BUFFER=; }; zle -N report; bindkey -e; bindkey '^T' report; LISTMAX=9999""",
    ),
}[shell]

pid, terminal = pty.fork()
if pid == 0:
    environment = {**os.environ, "TERM": "xterm", "INPUTRC": "/dev/null", "HISTFILE": "/dev/null"}
    os.execvpe(shell, COMMAND, environment)


def exchange(keys, pattern):
    os.write(terminal, keys.encode())
    seen = b""
    while not (match := re.search(pattern, seen, re.S)):
        seen += os.read(terminal, 4096)
    return match[1].decode()


# The prompt shows only once the shell reads single keys.
exchange(f"{REPORTER}; {set_up}; PS1=ready$((6 * 7))\n", b"(ready42)")
print(json.dumps({line: exchange(f"{line}\t\x14", b"\x1e(.*)\x1f") for line in lines}))
os.close(terminal)
os.waitpid(pid, 0)
