#!/busybox sh
# shellcheck shell=dash
# Loads the drivers, and hands the disk to the init that the kernel's command line names.
/busybox mkdir -p /bin /dev /disk
for applet in insmod mount sleep switch_root; do /busybox ln -s /busybox "/bin/$applet"; done
mount -t devtmpfs devtmpfs /dev
while read -r module; do insmod "/modules/$module"; done </modules/order
until [ -b /dev/vda ]; do sleep 0.1; done
mount -t ext4 -o ro /dev/vda /disk
[ "$(/busybox blockdev --getro /dev/vda)" = 1 ] || mount -o remount,rw /dev/vda /disk
mount -o move /dev /disk/dev
exec switch_root /disk "$BOX_INIT"
