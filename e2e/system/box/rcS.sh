#!/bin/sh
# What comes before Mullion under BusyBox's init. Nothing but /run and /dev can be written.
export PATH=/busybox:/usr/bin:/usr/sbin
mkdir /dev/shm
mount -a
hostname settop
ip link set lo up
/usr/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add --subsystem-match=drm --subsystem-match=input
udevadm settle --timeout=600
setsid seatd -g video >/run/seatd.log 2>&1 &
[ ! -f /mnt/rc ] || sh /mnt/rc
/box/portal.sh
