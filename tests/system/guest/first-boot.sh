# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The first boot after installing, in which the user binds the displays and sets lgmqtt up.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

check bind_attaches_the_displays
check the_main_job_runs_on_the_module_from_DKMS
check lgmqtt_starts_once_it_has_a_file
keep_configuration
