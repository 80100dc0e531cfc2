#!/bin/sh
set -eu
[ "$1" = remove ] || exit 0

if [ -d /run/systemd/system ]; then
	systemctl stop mullion.service || true
elif /etc/init.d/mullion status >/dev/null 2>&1; then
	/etc/init.d/mullion stop || true
fi
