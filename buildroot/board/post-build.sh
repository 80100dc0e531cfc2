#!/bin/sh
# Electron links libcups, whose package also starts a print server. A box has no use for one.
set -eu
rm -f "${TARGET_DIR:?}"/etc/init.d/S*cupsd "$TARGET_DIR"/usr/lib/systemd/system/cups*
