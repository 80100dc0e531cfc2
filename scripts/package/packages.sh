#!/bin/sh
# Usage: packages.sh GROUP...
# Set-up's step for system packages alone, since a Debian tree has no Node for the rest.
set -eu
. scripts/setup/steps.sh
. scripts/setup/packages.sh
install_packages "$*"
