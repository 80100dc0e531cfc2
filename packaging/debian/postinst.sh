#!/bin/sh
# It does not enable the service, which would take the screen of a machine that only tries Mullion.
set -eu
case $1 in
configure | abort-remove) ;;
*) exit 0 ;;
esac

getent group mullion >/dev/null || groupadd --system mullion
getent passwd mullion >/dev/null ||
	useradd --system --gid mullion --home-dir /var/lib/mullion --shell /usr/sbin/nologin mullion
# udev makes render and input too, but may be installed later.
for group in video render input audio; do
	getent group "$group" >/dev/null || groupadd --system "$group"
	usermod --append --groups "$group" mullion
done
[ -d /var/lib/mullion ] || install -d -o mullion -g mullion -m 700 /var/lib/mullion

# A Mullion that runs has just had its files replaced.
if [ -d /run/systemd/system ]; then
	systemctl daemon-reload || true
	systemctl --no-block try-restart mullion.service || true
elif /etc/init.d/mullion status >/dev/null 2>&1; then
	/etc/init.d/mullion restart || true
fi
