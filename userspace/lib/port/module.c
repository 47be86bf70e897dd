// SPDX-License-Identifier: GPL-2.0-only
#include "port/module.h"

#include <linux/capability.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/message.h"
#include "base/run.h"
#include "base/sysfs.h"
#include "base/text.h"

#define DKMS_KEY "/var/lib/dkms/mok.pub"
#define UBUNTU_DKMS_KEY "/var/lib/shim-signed/mok/MOK.der"

int find_discipline(void)
{
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	int number = -1;
	char line[128];

	if (!list)
		return -1;
	while (fgets(line, sizeof(line), list)) {
		if (starts_with(line, LG_LDISC_NAME " "))
			number = atoi(strchr(line, ' '));
	}
	fclose(list);
	return number;
}

bool may_attach(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct held[_LINUX_CAPABILITY_U32S_3] = {};

	return !syscall(SYS_capget, &header, held) &&
	       (held[CAP_TO_INDEX(CAP_SYS_ADMIN)].effective & CAP_TO_MASK(CAP_SYS_ADMIN));
}

void drop_reading_privilege(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct held[_LINUX_CAPABILITY_U32S_3] = {};

	if (syscall(SYS_capget, &header, held))
		return;
	held[CAP_TO_INDEX(CAP_DAC_READ_SEARCH)].effective &= ~CAP_TO_MASK(CAP_DAC_READ_SEARCH);
	held[CAP_TO_INDEX(CAP_DAC_READ_SEARCH)].permitted &= ~CAP_TO_MASK(CAP_DAC_READ_SEARCH);
	syscall(SYS_capset, &header, held);
}

static bool signature_refused(const char *complaint)
{
	char value[128];

	if (strstr(complaint, "Key was rejected") || strstr(complaint, "key not available"))
		return true;
	/* Lockdown refuses an unsigned module with a plain EPERM. */
	return strstr(complaint, "not permitted") &&
	       !sysfs_read("/sys/kernel/security", "lockdown", value, sizeof(value)) &&
	       !strstr(value, "[none]");
}

char *explain_missing_module(const struct utsname *system, unsigned int bits)
{
	if (bits == 32 && !strcmp(system->machine, "aarch64"))
		return copy_of(
			"this 32-bit system runs a 64-bit kernel, for which it cannot build the "
			"lgdisplay module: use the 64-bit system, or on a Raspberry Pi 4 put "
			"arm_64bit=0 in /boot/firmware/config.txt and reboot");
	return text_of("the lgdisplay module is not installed for Linux %s: install "
		       "lgdisplay-dkms and linux-headers-%s, or in the source tree run 'make' "
		       "and 'sudo insmod build/%s/lgdisplay.ko'",
		       system->release, system->release, system->release);
}

static char *explain_refusal(const char *complaint)
{
	struct utsname system;

	uname(&system);
	if (signature_refused(complaint))
		return text_of(
			"the kernel refused the lgdisplay module's signature, as it does under "
			"Secure Boot: enrol DKMS's key with 'sudo mokutil --import %s', and reboot",
			access(UBUNTU_DKMS_KEY, F_OK) ? DKMS_KEY : UBUNTU_DKMS_KEY);
	if (!*complaint || strstr(complaint, "not found") || strstr(complaint, "No such file"))
		return explain_missing_module(&system, 8 * sizeof(long));
	return text_of("the lgdisplay module did not load (%s): 'sudo dmesg' has the reason",
		       complaint);
}

char *load_module(void)
{
	char complaint[512];

	if (find_discipline() >= 0)
		return NULL;
	run_program(LIST("modprobe", "lgdisplay"), complaint, sizeof(complaint));
	return find_discipline() >= 0 ? NULL : explain_refusal(complaint);
}
