#!/bin/sh
# The user stays, since files elsewhere may be theirs.
set -eu

if [ "$1" = purge ]; then
	# It may be a partition of its own, which can only be emptied.
	[ ! -d /var/lib/mullion ] || find /var/lib/mullion -xdev -delete || true
	rm -f /etc/systemd/system/*.wants/mullion.service
	! command -v update-rc.d >/dev/null || update-rc.d mullion remove
fi
[ ! -d /run/systemd/system ] || systemctl daemon-reload || true
