#!/bin/sh
# Serves the test's folder on the box's loopback.
exec busybox httpd -p 127.0.0.1:80 -h /mnt
