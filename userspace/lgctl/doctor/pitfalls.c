// SPDX-License-Identifier: GPL-2.0-only
/* Settings of signage that its owner will come to regret. */
#include <string.h>

#include "lgctl/doctor/parts.h"
#include "lgctl/setup/parts.h"

/* Settings that make a set go dark by itself, unless they are off. */
static const struct {
	const char *file, *effect;
} sleepers[] = {
	{ "no_signal_power_off", "switches itself off when it has no signal" },
	{ "no_ir_power_off", "switches itself off when its remote control is not used" },
	{ "dpm", "puts itself to sleep when it has no signal" },
};

static void examine_waking(const struct set *set, const char *profile, bool has_mac)
{
	/* Older sets have no network_ready, and stay on the network in this mode. */
	const char *const awake[] = { "network_ready",
				      strcmp(profile, "signage") != 0 ? NULL : "screen_off_always",
				      NULL };
	struct reading mode = read_as(set, profile, "pm_mode"), wake_on_lan;
	bool takes_packet;

	if (!mode.error && is_one_of(mode.text, awake))
		return;
	wake_on_lan = read_as(set, profile, "wake_on_lan");
	takes_packet = !wake_on_lan.error && !strcmp(wake_on_lan.text, "on");
	if ((takes_packet && has_mac) || (mode.error && wake_on_lan.error))
		return;

	report_warning("set %u cannot be woken over tcp:// once it is off: pm_mode is %s, and %s",
		       set->id, mode.error ? "unknown" : mode.text,
		       takes_packet ? "the port has no MAC address for Wake-on-LAN" :
				      "wake_on_lan is not on");
	report_note("- Write network_ready to pm_mode (on older sets, screen_off_always).");
	report_note("- Or write on to wake_on_lan, and bind the port with --mac.");
	report_note("- A set behind a serial server needs neither.");
}

void examine_pitfalls(const struct set *set, const char *profile, enum transport transport)
{
	if (transport == OVER_TCP || transport == OVER_TCP_WITH_MAC)
		examine_waking(set, profile, transport == OVER_TCP_WITH_MAC);

	for (size_t i = 0; i < ARRAY_SIZE(sleepers); i++) {
		struct reading setting = read_as(set, profile, sleepers[i].file);

		if (setting.error || !strcmp(setting.text, "off"))
			continue;
		report_warning("set %u %s: %s is %s", set->id, sleepers[i].effect, sleepers[i].file,
			       setting.text);
		report_note("- Write off to %s to keep it on.", sleepers[i].file);
	}
}
