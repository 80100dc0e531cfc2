# Stands for Electron's main process. It runs the Python statements that a test sends to a FIFO.
import json, os, subprocess, sys, threading, time

folder = sys.argv[1]
greeting = json.loads(os.read(0, 65536))
commands = open(os.open(folder + '/commands', os.O_RDWR))
is_beating = True


def tell(message):
    os.write(0, message if isinstance(message, bytes) else message.encode())


def say(line):
    sys.stderr.buffer.write(line + b'\n')
    sys.stderr.flush()


def beat():
    while is_beating:
        tell('heartbeat')
        time.sleep(0.1)


def get_ready(hang_ms=600000, device=''):
    tell(f'ready 250 {hang_ms} {device}')
    threading.Thread(target=beat, daemon=True).start()


def leave(**options):
    subprocess.Popen(['sleep', '600'], stdin=subprocess.DEVNULL, **options)


def report(**facts):
    print(json.dumps({'pid': os.getpid(), **facts}), flush=True)


report(greeting=greeting, variables=list(os.environ))
for command in commands:
    exec(command)
