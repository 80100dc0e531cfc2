#!/bin/sh
# The test's shell, on the second serial port.
export PATH=/busybox:/usr/bin:/usr/sbin
exec </dev/ttyS1 >/dev/ttyS1 2>&1
stty raw -echo
echo 'up'
while read -r command; do
	eval "$command" </dev/null
	printf '\ndone %s\n' $?
done
