// SPDX-License-Identifier: GPL-2.0-only
#include "common/profiles.h"

#include <string.h>

#include "common/message.h"

/* A selftest holds this table to the driver's. */
static const struct profile profiles[] = {
	{ "tv", 99,
	  "power input volume mute screen_mute aspect_ratio contrast brightness color tint "
	  "sharpness osd remote_lock treble bass balance color_temperature backlight "
	  "energy_saving ism_method fault" },
	{ "tv2011", 99,
	  "power input volume mute screen_mute aspect_ratio contrast brightness color tint "
	  "sharpness osd remote_lock treble bass balance color_temperature backlight "
	  "energy_saving abnormal_state fault" },
	{ "plasma", 99,
	  "power input volume mute screen_mute aspect_ratio contrast brightness color tint "
	  "sharpness osd remote_lock treble bass balance color_temperature energy_saving "
	  "ism_method fault" },
	{ "commercial", 99,
	  "power input volume mute screen_mute aspect_ratio contrast brightness color tint "
	  "sharpness osd remote_lock balance color_temperature ism_method abnormal_state "
	  "tile_h_size tile_v_size tile_id elapsed_hours temperature lamp fault" },
	{ "monitor", 99,
	  "power input screen_mute aspect_ratio contrast brightness sharpness "
	  "color_temperature energy_saving picture_mode input_sub1 input_sub2 input_sub3 "
	  "aspect_ratio_sub1 aspect_ratio_sub2 aspect_ratio_sub3 pip_mode pip_size black_level "
	  "deep_color dfc response_time black_stabilizer uniformity gamma red_gain green_gain "
	  "blue_gain language button_led dvi_power_supply auto_screen_off displayport_1_2 "
	  "osd_lock fault" },
	{ "signage", MAX_SET_ID,
	  "power input volume mute screen_mute contrast brightness osd remote_lock backlight "
	  "tile_id elapsed_hours temperature fan signal serial_number firmware_version "
	  "picture_mode fault" },
};

const struct profile *find_profile(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(profiles); i++) {
		if (!strcmp(profiles[i].name, name))
			return &profiles[i];
	}
	return NULL;
}
