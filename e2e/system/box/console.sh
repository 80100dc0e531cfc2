#!/bin/sh
# The test's shell, on the second serial port.
export PATH=/busybox:/usr/bin:/usr/sbin
exec </dev/ttyS1 >/dev/ttyS1 2>&1
stty raw -echo
echo 'up'
# BusyBox's read loses what it has so far when a job ends, so a shell with no jobs reads.
while command=$(read -r line && printf %s "$line"); do
	eval "$command" </dev/null
	printf '\ndone %s\n' $?
done
