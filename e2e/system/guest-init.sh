#!/box/busybox sh
# shellcheck shell=dash
# The first process of the virtual machine: three radios, the host's programs, and a shell on the
# second serial port. Busybox comes first in the PATH, as on a box.
/box/busybox --install -s /box
export PATH=/box:/usr/bin:/usr/sbin
mkdir -p /proc /sys /dev /run /tmp /var /host /etc/default /bin
chmod 1777 /tmp
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
while read -r module; do
	case $module in
	mac80211_hwsim*) insmod "/modules/$module" radios=3 ;;
	*) insmod "/modules/$module" ;;
	esac
done </modules/order
mount -t 9p -o ro,trans=virtio,cache=loose,msize=512000 host /host
for path in usr lib lib64 etc/ld.so.cache etc/alternatives; do ln -s "/host/$path" "/$path"; done
ln -s /run /var/run
ln -s /box/sh /bin/sh
printf 'root:x:0:0::/:/bin/sh\nmullion:x:1000:1000::/tmp:/bin/sh\nother:x:1001:1001::/tmp:/bin/sh\n' >/etc/passwd
hostname settop
ip link set lo up
exec </dev/ttyS1 >/dev/ttyS1 2>&1
stty raw -echo
echo 'up'
# BusyBox's read loses what it has so far when a job ends, so a shell with no jobs reads.
while command=$(read -r line && printf %s "$line"); do
	eval "$command" </dev/null
	printf '\ndone %s\n' $?
done
