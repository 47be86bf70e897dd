# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The first boot after installing.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

check bind_attaches_the_displays
check the_main_job_runs_on_the_module_from_DKMS
