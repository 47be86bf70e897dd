// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every command of every family. A new command is one row of lg_commands.
 *
 * Make a row readable only if LG documents the read: to some commands the data
 * "ff" is a value ("dd ff" sets up a 15x15 wall, "mc ff" opens a service menu).
 */

#include "protocol/abi.h"
#include "protocol/commands.h"

#define LG_PLASMAS	(LG_PLASMA | LG_TV2005)
#define LG_TUNERS	(LG_TV | LG_TV2011 | LG_PLASMAS)
#define LG_CLASSIC	(LG_TUNERS | LG_COMMERCIAL)
#define LG_SIGNS	(LG_SIGNAGE | LG_SIGNAGE2018)
#define LG_WALLS	(LG_COMMERCIAL | LG_SIGNS)
/* The families that have a remote control, and the commands that go with one. */
#define LG_REMOTE	(LG_CLASSIC | LG_SIGNS)
#define LG_ALL_SERIAL	(LG_REMOTE | LG_MONITOR)

/* What ip:// has no word for. */
#define SERIAL		.only = ~LG_WEBOS
#define FAULT(word)	.fault = LG_FAULT_##word

static const struct lg_choice off_on[] = {
	{ "off", 0x00 }, { "on", 0x01 }, { }
};

static const struct lg_choice on_off[] = {
	{ "on", 0x00 }, { "off", 0x01 }, { }
};

static const struct lg_choice power_states[] = {
	{ "off", LG_OFF, .effect = LG_EFFECT_OFF }, { "on", LG_ON, .effect = LG_EFFECT_ON }, { }
};

static const struct lg_choice trigger[] = {
	{ "1", 0x01 }, { }
};

static const struct lg_choice tv_inputs[] = {
	{ "dtv", 0x00 }, { "cable_dtv", 0x01 }, { "satellite_dtv", 0x02, .only = LG_TV },
	{ "isdb_cs1", 0x03, .only = LG_TV }, { "isdb_cs2", 0x04, .only = LG_TV },
	{ "analog", 0x10 }, { "analog_cable", 0x11 }, { "av1", 0x20 }, { "av2", 0x21 },
	{ "component1", 0x40 }, { "component2", 0x41 }, { "rgb", 0x60 },
	{ "hdmi1", 0x90, .alias = 0xa0 }, { "hdmi2", 0x91, .alias = 0xa1 },
	{ "hdmi3", 0x92, .alias = 0xa2 }, { "hdmi4", 0x93, .alias = 0xa3 }, { }
};

static const struct lg_choice webos_inputs[] = {
	{ "dtv", 0x00 }, { "cable_dtv", 0x01 }, { "analog", 0x10 }, { "analog_cable", 0x11 },
	{ "av1", 0x20 }, { "av2", 0x21, .is_read_only = true }, { "component1", 0x40 },
	{ "hdmi1", 0x90 }, { "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "hdmi4", 0x93 }, { }
};

static const struct lg_choice tv2005_inputs[] = {
	{ "dtv", 0x00 }, { "analog", 0x01 }, { "av1", 0x02 }, { "av2", 0x03 },
	{ "component1", 0x04 }, { "component2", 0x05 }, { "rgb", 0x06 }, { "rgb_pc", 0x07 },
	{ "hdmi1", 0x08 }, { "hdmi2", 0x09 }, { }
};

static const struct lg_choice commercial_inputs[] = {
	{ "av", 0x02 }, { "component1", 0x04 }, { "component2", 0x05 }, { "rgb", 0x06 },
	{ "rgb_pc", 0x07 }, { "hdmi", 0x08 }, { "hdmi_pc", 0x09 }, { }
};

static const struct lg_choice monitor_inputs[] = {
	{ "hdmi1", 0x90 }, { "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "hdmi4", 0x93 }, { "dp", 0xc0 },
	{ "usb_c", 0xe0 }, { }
};

static const struct lg_choice signage_inputs[] = {
	{ "av", 0x20 }, { "component", 0x40 }, { "rgb", 0x60 }, { "dvi_pc", 0x70 }, { "dvi", 0x80 },
	{ "hdmi1", 0x90 }, { "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "hdmi1_pc", 0xa0 },
	{ "hdmi2_pc", 0xa1 }, { "hdmi3_pc", 0xa2 }, { "dp", 0xc0 }, { "dp_pc", 0xd0 }, { }
};

static const struct lg_choice screen_mutes[] = {
	{ "off", 0x00 }, { "on", 0x01 }, { "video", 0x10, .only = LG_TUNERS | LG_WEBOS }, { }
};

static const struct lg_choice tv_aspects[] = {
	{ "4:3", 0x01 }, { "16:9", 0x02 }, { "zoom", 0x04 }, { "zoom2", 0x05, .only = LG_TV },
	{ "original", 0x06 }, { "14:9", 0x07, .only = LG_TV | LG_TV2011 }, { "just_scan", 0x09 },
	{ "full_wide", 0x0b, .only = LG_TV | LG_TV2011 }, { "21:9", 0x0c, .only = LG_TV },
	{ "cinema_zoom1", 0x10 }, { "cinema_zoom2", 0x11 }, { "cinema_zoom3", 0x12 },
	{ "cinema_zoom4", 0x13 }, { "cinema_zoom5", 0x14 }, { "cinema_zoom6", 0x15 },
	{ "cinema_zoom7", 0x16 }, { "cinema_zoom8", 0x17 }, { "cinema_zoom9", 0x18 },
	{ "cinema_zoom10", 0x19 }, { "cinema_zoom11", 0x1a }, { "cinema_zoom12", 0x1b },
	{ "cinema_zoom13", 0x1c }, { "cinema_zoom14", 0x1d }, { "cinema_zoom15", 0x1e },
	{ "cinema_zoom16", 0x1f }, { }
};

static const struct lg_choice webos_aspects[] = {
	{ "4:3", 0x01 }, { "16:9", 0x02 }, { "original", 0x06 }, { }
};

static const struct lg_choice commercial_aspects[] = {
	{ "4:3", 0x01 }, { "16:9", 0x02 }, { "horizon", 0x03 }, { "zoom", 0x04 }, { "zoom2", 0x05 },
	{ "original", 0x06 }, { "14:9", 0x07 }, { "full", 0x08 }, { "1:1", 0x09 }, { }
};

static const struct lg_choice monitor_aspects[] = {
	{ "full_wide", 0x00 }, { "original", 0x01 }, { "1:1", 0x02 }, { "cinema1", 0x03 },
	{ "cinema2", 0x04 }, { }
};

static const struct lg_choice sub_aspects[] = {
	{ "full_wide", 0x00 }, { "original", 0x01 }, { }
};

static const struct lg_choice plasma_whites[] = {
	{ "medium", 0x00 }, { "cool", 0x01 }, { "warm", 0x02 }, { }
};

static const struct lg_choice commercial_whites[] = {
	{ "normal", 0x00 }, { "cool", 0x01 }, { "warm", 0x02 }, { "user", 0x03 }, { }
};

static const struct lg_choice monitor_whites[] = {
	{ "manual", 0x00 }, { "custom", 0x01 }, { "warm", 0x02 }, { "medium", 0x03 },
	{ "cool", 0x04 }, { }
};

static const struct lg_choice tv_savings[] = {
	{ "off", 0x00 }, { "minimum", 0x01 }, { "medium", 0x02 }, { "maximum", 0x03 },
	{ "auto", 0x04 }, { "screen_off", 0x05 }, { }
};

static const struct lg_choice monitor_savings[] = {
	{ "high", 0x00 }, { "low", 0x01 }, { "off", 0x02 }, { }
};

static const struct lg_choice ism_methods[] = {
	{ "inversion", 0x01, .only = LG_PLASMAS | LG_COMMERCIAL }, { "orbiter", 0x02 },
	{ "white_wash", 0x04, .only = LG_PLASMAS | LG_COMMERCIAL }, { "normal", 0x08 },
	{ "color_wash", 0x20, .only = LG_TV | LG_PLASMAS }, { }
};

static const struct lg_choice channel_edits[] = {
	{ "delete", 0x00 }, { "add", 0x01 }, { }
};

static const struct lg_choice directions[] = {
	{ "right_to_left", 0x00 }, { "left_to_right", 0x01 }, { }
};

static const struct lg_choice genres[] = {
	{ "standard", 0x00 }, { "sport", 0x01 }, { "cinema", 0x02 }, { "extreme", 0x03 },
	{ "manual", 0x04 }, { "auto", 0x05 }, { }
};

static const struct lg_choice abnormal_states[] = {
	{ "normal", 0x00 }, { "no_signal", 0x01, FAULT(NO_SIGNAL) }, { "off_by_remote", 0x02 },
	{ "off_by_sleep_timer", 0x03 }, { "off_by_rs232", 0x04 },
	{ "5v_down", 0x05, FAULT(5V_DOWN) }, { "ac_down", 0x06, FAULT(AC_DOWN) },
	{ "fan_alarm", 0x07, FAULT(FAN) }, { "off_by_off_timer", 0x08 },
	{ "off_by_auto_off", 0x09 }, { "av_board", 0x0a, FAULT(AV_BOARD) }, { }
};

static const struct lg_choice lamp_states[] = {
	{ "fault", 0x00, FAULT(LAMP) }, { "ok", 0x01 }, { }
};

static const struct lg_choice fan_states[] = {
	{ "fault", 0x00, FAULT(FAN) }, { "ok", 0x01 }, { "absent", 0x02 }, { }
};

static const struct lg_choice signal_states[] = {
	{ "absent", 0x00, FAULT(NO_SIGNAL) }, { "present", 0x01 }, { }
};

static const struct lg_choice signage_pictures[] = {
	{ "vivid", 0x00 }, { "standard", 0x01 }, { "cinema", 0x02 }, { "sport", 0x03 },
	{ "game", 0x04 }, { "expert1", 0x05 }, { "expert2", 0x06 }, { }
};

static const struct lg_choice webos_pictures[] = {
	{ "vivid", 0x00 }, { "standard", 0x01 }, { "eco", 0x02 }, { "cinema", 0x03 },
	{ "sports", 0x04 }, { "game", 0x05 }, { "filmmaker", 0x06 }, { }
};

static const struct lg_choice monitor_pictures[] = {
	{ "custom", 0x00 }, { "mono", 0x01 }, { "reader", 0x02 }, { "photo", 0x04 },
	{ "cinema", 0x05 }, { "srgb", 0x06 }, { "color_weakness", 0x07 }, { "game", 0x08 },
	{ "fps_game1", 0x09 }, { "fps_game2", 0x0a }, { "rts_game", 0x0b }, { "custom_game", 0x0c },
	{ "ebu", 0x0d }, { "rec709", 0x0e }, { "smpte_c", 0x0f }, { "dicom", 0x10 },
	{ "calibration1", 0x11 }, { "calibration2", 0x12 }, { "dark_room1", 0x13 },
	{ "dark_room2", 0x14 }, { }
};

static const struct lg_choice pip_modes[] = {
	{ "off", 0x00 }, { "pbp", 0x01 }, { "pbp2", 0x02 }, { "pip_top_left", 0x03 },
	{ "pip_top_right", 0x04 }, { "pip_bottom_left", 0x05 }, { "pip_bottom_right", 0x06 },
	{ "pbp_3", 0x07 }, { "pbp_left1_right2", 0x08 }, { "pbp_4", 0x09 }, { }
};

static const struct lg_choice pip_sizes[] = {
	{ "small", 0x00 }, { "medium", 0x01 }, { "large", 0x02 }, { }
};

static const struct lg_choice super_resolutions[] = {
	{ "high", 0x00 }, { "middle", 0x01 }, { "low", 0x02 }, { "off", 0x03 }, { }
};

static const struct lg_choice black_levels[] = {
	{ "high", 0x00 }, { "low", 0x01 }, { }
};

static const struct lg_choice response_times[] = {
	{ "fast", 0x00 }, { "normal", 0x01 }, { "slow", 0x02 }, { "off", 0x03 }, { }
};

static const struct lg_choice gammas[] = {
	{ "mode4", 0x00 }, { "mode1", 0x01 }, { "mode2", 0x02 }, { "mode3", 0x03 }, { "1.8", 0x04 },
	{ "2.0", 0x05 }, { "2.2", 0x06 }, { "2.4", 0x07 }, { "2.6", 0x08 }, { "dicom", 0x09 }, { }
};

static const struct lg_choice languages[] = {
	{ "english", 0x00 }, { "german", 0x01 }, { "french", 0x02 }, { "spanish", 0x03 },
	{ "italian", 0x04 }, { "swedish", 0x05 }, { "finnish", 0x06 }, { "portuguese", 0x07 },
	{ "brazilian", 0x08 }, { "polish", 0x09 }, { "russian", 0x0a }, { "greek", 0x0b },
	{ "ukrainian", 0x0c }, { "chinese", 0x0d }, { "chinese_traditional", 0x0e },
	{ "japanese", 0x0f }, { "korean", 0x10 }, { }
};

static const struct lg_choice button_leds[] = {
	{ "always", 0x00 }, { "20s", 0x01 }, { "10s", 0x02 }, { "5s", 0x03 }, { }
};

static const struct lg_choice resets[] = {
	{ "picture", 0x00 }, { "factory", 0x01 }, { }
};

static const struct lg_choice signage2018_inputs[] = {
	{ "av", 0x20 }, { "component", 0x40 }, { "rgb", 0x60 }, { "dvi_pc", 0x70 }, { "dvi", 0x80 },
	{ "hdmi1", 0x90 }, { "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "hdmi1_pc", 0xa0 },
	{ "hdmi2_pc", 0xa1 }, { "hdmi3_pc", 0xa2 }, { "dp", 0xc0 }, { "dp_pc", 0xd0 },
	{ "ops_dvi", 0x95 }, { "ops_dvi_pc", 0xa5 }, { "hdmi3_dvi", 0x96 },
	{ "hdmi3_dvi_pc", 0xa6 }, { "hdmi3_hdmi2_dvi", 0x97 }, { "hdmi3_hdmi2_dvi_pc", 0xa7 },
	{ "ops", 0x98 }, { "ops_pc", 0xa8 }, { "hdmi2_ops", 0x99 }, { "hdmi2_ops_pc", 0xa9 },
	{ "dp_usb_c", 0xc1 }, { "dp_usb_c_pc", 0xd1 }, { "hdmi3_only", 0xc2 },
	{ "hdmi3_only_pc", 0xd2 }, { "hdbaset", 0xc3 }, { "hdbaset_pc", 0xd3 }, { "player", 0xe0 },
	{ "other", 0xe1 }, { "multi_screen", 0xe2 }, { "url", 0xe3 }, { }
};

/* The inputs without their "_pc" forms. DVI alone goes by the code of that form. */
static const struct lg_choice failover_inputs[] = {
	{ "av", 0x20 }, { "component", 0x40 }, { "rgb", 0x60 }, { "dvi", 0x70 }, { "hdmi1", 0x90 },
	{ "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "dp", 0xc0 },
	{ "ops_dvi", 0x95, .only = LG_SIGNAGE2018 }, { "hdmi3_dvi", 0x96, .only = LG_SIGNAGE2018 },
	{ "hdmi3_hdmi2_dvi", 0x97, .only = LG_SIGNAGE2018 },
	{ "ops", 0x98, .only = LG_SIGNAGE2018 }, { "hdmi2_ops", 0x99, .only = LG_SIGNAGE2018 },
	{ "dp_usb_c", 0xc1, .only = LG_SIGNAGE2018 },
	{ "hdmi3_only", 0xc2, .only = LG_SIGNAGE2018 }, { "hdbaset", 0xc3, .only = LG_SIGNAGE2018 },
	{ "player", 0xe0, .only = LG_SIGNAGE2018 }, { "other", 0xe1, .only = LG_SIGNAGE2018 },
	{ "multi_screen", 0xe2, .only = LG_SIGNAGE2018 }, { "url", 0xe3, .only = LG_SIGNAGE2018 },
	{ }
};

static const struct lg_choice failover_modes[] = {
	{ "off", 0x00 }, { "auto", 0x01 }, { "manual", 0x02 }, { }
};

static const struct lg_choice signage_aspects[] = {
	{ "4:3", 0x01 }, { "16:9", 0x02 }, { "zoom", 0x04 }, { "original", 0x06 },
	{ "just_scan", 0x09 }, { "cinema_zoom1", 0x10 }, { "cinema_zoom2", 0x11 },
	{ "cinema_zoom3", 0x12 }, { "cinema_zoom4", 0x13 }, { "cinema_zoom5", 0x14 },
	{ "cinema_zoom6", 0x15 }, { "cinema_zoom7", 0x16 }, { "cinema_zoom8", 0x17 },
	{ "cinema_zoom9", 0x18 }, { "cinema_zoom10", 0x19 }, { "cinema_zoom11", 0x1a },
	{ "cinema_zoom12", 0x1b }, { "cinema_zoom13", 0x1c }, { "cinema_zoom14", 0x1d },
	{ "cinema_zoom15", 0x1e }, { "cinema_zoom16", 0x1f }, { "58:9", 0x21 },
	{ "vertical_zoom", 0x30 }, { "all_direction_zoom", 0x31 }, { }
};

static const struct lg_choice signage_ism_methods[] = {
	{ "inversion", 0x01 }, { "orbiter", 0x02 }, { "white_wash", 0x04 }, { "normal", 0x08 },
	{ "color_wash", 0x20 }, { "washing_bar", 0x80 }, { "user_image", 0x90 },
	{ "user_video", 0x91 }, { }
};

static const struct lg_choice signage2018_pictures[] = {
	{ "mall", 0x00 }, { "general", 0x01 }, { "corporate", 0x02 }, { "transportation", 0x03 },
	{ "education", 0x04 }, { "expert1", 0x05 }, { "expert2", 0x06 }, { "aps", 0x08 },
	{ "photo", 0x09 }, { "calibration", 0x11 }, { "hospital", 0x12 }, { }
};

static const struct lg_choice hdr_pictures[] = {
	{ "mall", 0x00 }, { "general", 0x01 }, { "corporate", 0x02 }, { "education", 0x04 }, { }
};

static const struct lg_choice signage_gammas[] = {
	{ "1.9", 0x00 }, { "2.2", 0x01 }, { "2.4", 0x02 }, { "bt1886", 0x03 }, { }
};

static const struct lg_choice signage_black_levels[] = {
	{ "low", 0x00 }, { "high", 0x01 }, { "auto", 0x02 }, { }
};

static const struct lg_choice sound_modes[] = {
	{ "standard", 0x01 }, { "music", 0x02 }, { "cinema", 0x03 }, { "sport", 0x04 },
	{ "game", 0x05 }, { "news", 0x07 }, { }
};

static const struct lg_choice audio_outputs[] = {
	{ "off", 0x00 }, { "variable", 0x01 }, { "fixed", 0x02 }, { }
};

static const struct lg_choice audio_inputs[] = {
	{ "digital", 0x00 }, { "analog", 0x01 }, { }
};

static const struct lg_choice signage_languages[] = {
	{ "czech", 0x00 }, { "danish", 0x01 }, { "german", 0x02 }, { "english", 0x03 },
	{ "spanish", 0x04 }, { "greek", 0x05 }, { "french", 0x06 }, { "italian", 0x07 },
	{ "dutch", 0x08 }, { "norwegian", 0x09 }, { "portuguese", 0x0a }, { "brazilian", 0x0b },
	{ "russian", 0x0c }, { "finnish", 0x0d }, { "swedish", 0x0e }, { "korean", 0x0f },
	{ "chinese", 0x10 }, { "japanese", 0x11 }, { "cantonese", 0x12 }, { "arabic", 0x13 },
	{ "turkish", 0x14 }, { "polish", 0x15 }, { }
};

static const struct lg_choice signage_resets[] = {
	{ "picture", 0x00 }, { "factory", 0x02 }, { }
};

static const struct lg_choice restart[] = {
	{ "1", 0x02, .effect = LG_EFFECT_RESTART }, { }
};

static const struct lg_choice pm_modes[] = {
	{ "power_off", 0x00 }, { "sustain_aspect_ratio", 0x01 }, { "screen_off", 0x02 },
	{ "screen_off_always", 0x03 }, { "screen_off_backlight_on", 0x04 },
	{ "network_ready", 0x05 }, { }
};

static const struct lg_choice dpm_delays[] = {
	{ "off", 0x00 }, { "5s", 0x01 }, { "10s", 0x02 }, { "15s", 0x03 }, { "1m", 0x04 },
	{ "3m", 0x05 }, { "5m", 0x06 }, { "10m", 0x07 }, { }
};

static const struct lg_choice dpm_wakers[] = {
	{ "clock", 0x00 }, { "clock_and_data", 0x01 }, { }
};

static const struct lg_choice power_on_states[] = {
	{ "last", 0x00 }, { "standby", 0x01 }, { "on", 0x02 }, { }
};

static const struct lg_choice idle_hours[] = {
	{ "off", 0x00 }, { "4h", 0x01 }, { "6h", 0x02 }, { "8h", 0x03 }, { }
};

static const struct lg_choice screen_states[] = {
	{ "on", 0x00 }, { "off", 0x01 }, { "off_always", 0x02 }, { "sustain_aspect_ratio", 0x03 },
	{ "off_backlight_on", 0x04 }, { }
};

static const struct lg_choice screen_checks[] = {
	{ "fault", 0x00 }, { "ok", 0x07 }, { }
};

static const struct lg_choice sensor_states[] = {
	{ "all_failed", 0x00, FAULT(TEMPERATURE_SENSOR) },
	{ "bottom_main_failed", 0x01, FAULT(TEMPERATURE_SENSOR) },
	{ "top_main_failed", 0x02, FAULT(TEMPERATURE_SENSOR) },
	{ "main_failed", 0x03, FAULT(TEMPERATURE_SENSOR) },
	{ "top_bottom_failed", 0x04, FAULT(TEMPERATURE_SENSOR) },
	{ "bottom_failed", 0x05, FAULT(TEMPERATURE_SENSOR) },
	{ "top_failed", 0x06, FAULT(TEMPERATURE_SENSOR) },
	{ "ok", 0x07 }, { }
};

static const struct lg_choice keys[] = {
	{ "channel_up", 0x00 }, { "channel_down", 0x01 }, { "volume_up", 0x02 },
	{ "volume_down", 0x03 }, { "right", 0x06 }, { "left", 0x07 },
	{ "power", 0x08, .effect = LG_EFFECT_KEY_TOGGLE, SERIAL },
	{ "mute", 0x09 }, { "input", 0x0b }, { "sleep", 0x0e },
	{ "tv_radio", 0x0f, SERIAL }, { "0", 0x10 },
	{ "1", 0x11 }, { "2", 0x12 }, { "3", 0x13 }, { "4", 0x14 }, { "5", 0x15 }, { "6", 0x16 },
	{ "7", 0x17 }, { "8", 0x18 }, { "9", 0x19 }, { "previous_channel", 0x1a },
	{ "favorite", 0x1e }, { "teletext", 0x20 }, { "teletext_option", 0x21 }, { "back", 0x28 },
	{ "av_mode", 0x30 }, { "subtitle", 0x39 }, { "up", 0x40 }, { "down", 0x41 },
	{ "my_apps", 0x42 }, { "menu", 0x43 }, { "ok", 0x44 }, { "quick_menu", 0x45 },
	{ "dash", 0x4c, SERIAL }, { "picture", 0x4d }, { "sound", 0x52 }, { "list", 0x53 },
	{ "exit", 0x5b }, { "pip", 0x60, SERIAL }, { "blue", 0x61 }, { "yellow", 0x63 },
	{ "green", 0x71 },
	{ "red", 0x72 }, { "aspect_ratio", 0x79 }, { "user_guide", 0x7a }, { "home", 0x7c },
	{ "simplink", 0x7e }, { "fast_forward", 0x8e }, { "rewind", 0x8f },
	{ "audio_description", 0x91 }, { "auto_configure", 0x99 }, { "tv_pc", 0x9b, SERIAL },
	{ "live_menu", 0x9e }, { "app", 0x9f }, { "info", 0xaa }, { "guide", 0xab },
	{ "play", 0xb0 }, { "stop", 0xb1 }, { "recent", 0xb5 }, { "pause", 0xba },
	{ "soccer", 0xbb }, { "record", 0xbd },
	{ "power_on", 0xc4, .effect = LG_EFFECT_KEY_ON, SERIAL },
	{ "power_off", 0xc5, .effect = LG_EFFECT_KEY_OFF, SERIAL }, { "3d", 0xdc },
	{ "energy_saving", 0x95 }, { }
};

#define LEVEL(low, high)	.type = LG_TYPE_LEVEL, .min = (low), .max = (high)
#define CHOICE(list)		.type = LG_TYPE_CHOICE, .choices = (list)
#define CHOICE_OR_CODE(list)	.type = LG_TYPE_CHOICE, .choices = (list), .any_code = true
#define SUB(byte)		.subcommand_len = 1, .subcommand = (byte)
#define LONG_SUB(bytes)		.subcommand_len = 2, .subcommand = (bytes)
#define SLOW			.is_slow = true
#define SWITCHES		.can_switch = true
#define ROOT_ONLY		.is_root_only = true
#define PROBE			.probe = LG_PROBE_FIRST
#define SPARE_PROBE		.probe = LG_PROBE_SPARE
#define LIMIT(setting)		.limit = LG_LIMIT_##setting

const struct lg_command lg_commands[] = {
	{ LG_ANY_FAMILY, "power", "ka", LG_RW, CHOICE(power_states), SWITCHES },
	{ LG_TV | LG_TV2011 | LG_PLASMA, "input", "xb", LG_RW, CHOICE_OR_CODE(tv_inputs), SLOW,
	  PROBE },
	{ LG_TV2005, "input", "kb", LG_RW, CHOICE_OR_CODE(tv2005_inputs), SLOW, PROBE },
	{ LG_COMMERCIAL, "input", "kb", LG_RW, CHOICE_OR_CODE(commercial_inputs), SLOW, PROBE },
	{ LG_MONITOR, "input", "xb", LG_RW, CHOICE_OR_CODE(monitor_inputs), SLOW, PROBE },
	{ LG_SIGNAGE, "input", "xb", LG_RW, CHOICE_OR_CODE(signage_inputs), SLOW, PROBE },
	{ LG_SIGNAGE2018, "input", "xb", LG_RW, CHOICE_OR_CODE(signage2018_inputs), SLOW, PROBE },
	{ LG_REMOTE, "osd", "kl", LG_RW, CHOICE(off_on) },
	{ LG_REMOTE, "remote_lock", "km", LG_RW, CHOICE(off_on) },
	{ LG_REMOTE, "key", "mc", LG_ONCE, LG_TYPE_KEY, keys, .any_code = true, SWITCHES },
	{ LG_TV | LG_TV2011 | LG_SIGNS, "energy_saving", "jq", LG_RW, CHOICE(tv_savings) },
	{ LG_PLASMAS, "energy_saving", "jq", LG_RW, CHOICE(off_on) },
	{ LG_MONITOR, "energy_saving", "mk", LG_RW, CHOICE(monitor_savings) },

	/* Sound */
	{ LG_ANY_FAMILY, "volume", "kf", LG_RW, LEVEL(0, LG_VOLUME_MAX), LIMIT(VOLUME) },
	{ LG_ANY_FAMILY, "mute", "ke", LG_RW, CHOICE(on_off), SPARE_PROBE },
	{ LG_TUNERS, "treble", "kr", LG_RW, LEVEL(0, 100) },
	{ LG_TUNERS, "bass", "ks", LG_RW, LEVEL(0, 100) },
	{ LG_REMOTE, "balance", "kt", LG_RW, LEVEL(0, 100) },
	{ LG_TV | LG_WEBOS, "equalizer", "jv", LG_W, LG_TYPE_EQUALIZER },
	{ LG_SIGNAGE2018, "sound_mode", "dy", LG_RW, CHOICE_OR_CODE(sound_modes) },
	{ LG_SIGNAGE2018, "audio_out", "sn", LG_RW, CHOICE(audio_outputs), SUB(0xaa) },
	{ LG_SIGNAGE2018, "audio_input", "sn", LG_RW, CHOICE(audio_inputs), SUB(0xa2) },

	/* Picture */
	{ LG_ALL_SERIAL, "screen_mute", "kd", LG_RW, CHOICE(screen_mutes) },
	{ LG_TUNERS, "aspect_ratio", "kc", LG_RW, CHOICE_OR_CODE(tv_aspects) },
	{ LG_COMMERCIAL, "aspect_ratio", "kc", LG_RW, CHOICE_OR_CODE(commercial_aspects) },
	{ LG_MONITOR, "aspect_ratio", "xf", LG_RW, CHOICE_OR_CODE(monitor_aspects) },
	{ LG_SIGNS, "aspect_ratio", "kc", LG_RW, CHOICE_OR_CODE(signage_aspects) },
	{ LG_ALL_SERIAL, "contrast", "kg", LG_RW, LEVEL(0, 100) },
	{ LG_ALL_SERIAL, "brightness", "kh", LG_RW, LEVEL(0, 100) },
	{ LG_REMOTE, "color", "ki", LG_RW, LEVEL(0, 100) },
	{ LG_REMOTE, "tint", "kj", LG_RW, LEVEL(0, 100) },
	{ LG_TV, "sharpness", "kk", LG_RW, LEVEL(0, 100), .usual_max = 50 },
	{ LG_TV2011 | LG_PLASMAS | LG_COMMERCIAL | LG_MONITOR, "sharpness", "kk", LG_RW,
	  LEVEL(0, 100) },
	{ LG_SIGNS, "sharpness", "kk", LG_RW, LEVEL(0, 50) },
	{ LG_TV | LG_SIGNAGE, "color_temperature", "xu", LG_RW, LEVEL(0, 100) },
	{ LG_SIGNAGE2018, "color_temperature", "xu", LG_RW, LG_TYPE_KELVIN, .min = 0x70,
	  .max = 0xd2 },
	{ LG_TV2011, "color_temperature", "ku", LG_RW, LEVEL(0, 100) },
	{ LG_PLASMAS, "color_temperature", "ku", LG_RW, CHOICE_OR_CODE(plasma_whites) },
	{ LG_COMMERCIAL, "color_temperature", "ku", LG_RW, CHOICE_OR_CODE(commercial_whites) },
	{ LG_MONITOR, "color_temperature", "ku", LG_RW, CHOICE_OR_CODE(monitor_whites) },
	{ LG_TV | LG_TV2011 | LG_SIGNS, "backlight", "mg", LG_RW, LEVEL(0, 100) },
	{ LG_TV | LG_PLASMAS | LG_COMMERCIAL, "ism_method", "jp", LG_RW,
	  CHOICE_OR_CODE(ism_methods) },
	{ LG_SIGNS, "ism_method", "jp", LG_RW, CHOICE_OR_CODE(signage_ism_methods) },
	{ LG_REMOTE | LG_WEBOS, "auto_configure", "ju", LG_ONCE, CHOICE(trigger) },
	{ LG_SIGNAGE, "picture_mode", "dx", LG_RW, CHOICE_OR_CODE(signage_pictures), SLOW },
	{ LG_MONITOR, "picture_mode", "dx", LG_RW, CHOICE_OR_CODE(monitor_pictures), SLOW },
	{ LG_SIGNAGE2018, "picture_mode", "dx", LG_RW, CHOICE_OR_CODE(signage2018_pictures), SLOW },

	/* The picture of signage */
	{ LG_SIGNS, "red_gain", "jm", LG_RW, LEVEL(0, 254) },
	{ LG_SIGNS, "green_gain", "jn", LG_RW, LEVEL(0, 254) },
	{ LG_SIGNS, "blue_gain", "jo", LG_RW, LEVEL(0, 254) },
	{ LG_SIGNAGE2018, "red_offset", "sx", LG_RW, LEVEL(0, 127) },
	{ LG_SIGNAGE2018, "green_offset", "sy", LG_RW, LEVEL(0, 127) },
	{ LG_SIGNAGE2018, "blue_offset", "sz", LG_RW, LEVEL(0, 127) },
	{ LG_SIGNAGE2018, "gamma", "sn", LG_RW, CHOICE(signage_gammas), SUB(0xad) },
	{ LG_SIGNAGE2018, "black_level", "sn", LG_RW, CHOICE(signage_black_levels), SUB(0xae) },
	{ LG_SIGNAGE2018, "deep_color_hdmi1", "sn", LG_RW, CHOICE(off_on), LONG_SUB(0xaf90) },
	{ LG_SIGNAGE2018, "deep_color_hdmi2", "sn", LG_RW, CHOICE(off_on), LONG_SUB(0xaf91) },
	{ LG_SIGNAGE2018, "deep_color_hdmi3", "sn", LG_RW, CHOICE(off_on), LONG_SUB(0xaf92) },
	{ LG_SIGNAGE2018, "hdmi_it_content", "sn", LG_RW, CHOICE(off_on), SUB(0x99) },
	{ LG_SIGNAGE2018, "local_dimming", "sn", LG_RW, CHOICE(off_on), SUB(0xc1) },
	{ LG_SIGNAGE2018, "hdr_picture_mode", "sn", LG_RW, CHOICE(hdr_pictures), SUB(0xc4) },
	{ LG_SIGNAGE2018, "hdr_tone_mapping", "sn", LG_RW, CHOICE(off_on), SUB(0xc5) },
	{ LG_SIGNAGE2018, "backlight_auto_min", "sn", LG_RW, LEVEL(0, 100), LONG_SUB(0xab00) },
	{ LG_SIGNAGE2018, "backlight_auto_max", "sn", LG_RW, LEVEL(0, 100), LONG_SUB(0xab01) },
	{ LG_SIGNAGE2018, "picture_apply_to_all", "sn", LG_ONCE, CHOICE(trigger), SUB(0x52) },

	/* Tuner */
	{ LG_TUNERS | LG_WEBOS, "channel", "ma", LG_W, LG_TYPE_CHANNEL, SLOW },
	{ LG_TUNERS | LG_WEBOS, "channel_edit", "mb", LG_W, CHOICE(channel_edits) },

	/* 3D */
	{ LG_TV | LG_WEBOS, "3d_mode", "xt", LG_W, LG_TYPE_3D_MODE },
	{ LG_TV | LG_WEBOS, "3d_picture_correction", "xv", LG_W, CHOICE(directions), SUB(0x00) },
	{ LG_TV | LG_WEBOS, "3d_depth", "xv", LG_W, LEVEL(0, 20), SUB(0x01) },
	{ LG_TV | LG_WEBOS, "3d_viewpoint", "xv", LG_W, LEVEL(0, 20), SUB(0x02) },
	{ LG_TV | LG_WEBOS, "3d_color_correction", "xv", LG_W, CHOICE(off_on), SUB(0x06) },
	{ LG_TV | LG_WEBOS, "3d_sound_zoom", "xv", LG_W, CHOICE(off_on), SUB(0x07) },
	{ LG_TV | LG_WEBOS, "3d_normal_view", "xv", LG_W, CHOICE(off_on), SUB(0x08) },
	{ LG_TV | LG_WEBOS, "3d_genre", "xv", LG_W, CHOICE(genres), SUB(0x09) },

	/* Video walls */
	{ LG_COMMERCIAL, "tile_mode", "dd", LG_W, LG_TYPE_TILE, .max = 5 },
	{ LG_SIGNS, "tile_mode", "dd", LG_W, LG_TYPE_TILE, .max = 15 },
	{ LG_COMMERCIAL, "tile_h_size", "dg", LG_RW, LEVEL(0, 100) },
	{ LG_COMMERCIAL, "tile_v_size", "dh", LG_RW, LEVEL(0, 100) },
	{ LG_COMMERCIAL, "tile_id", "di", LG_RW, LEVEL(0, 25) },
	{ LG_SIGNS, "tile_id", "di", LG_RW, LEVEL(1, 225) },
	{ LG_SIGNS, "tile_state", "dz", LG_R, LG_TYPE_TILE_STATE, .max = 15 },
	{ LG_SIGNS, "tile_h_position", "de", LG_W, LEVEL(0, 50) },
	{ LG_SIGNS, "tile_v_position", "df", LG_W, LEVEL(0, 50) },
	{ LG_SIGNS, "tile_h_size", "dg", LG_W, LEVEL(0, 100) },
	{ LG_SIGNS, "tile_v_size", "dh", LG_W, LEVEL(0, 100) },
	{ LG_WALLS, "natural_mode", "dj", LG_RW, CHOICE(off_on) },
	{ LG_SIGNAGE2018, "natural_size", "sn", LG_RW, LEVEL(0, 100), SUB(0xa5) },
	{ LG_SIGNAGE2018, "scan_inversion", "sn", LG_W, CHOICE(off_on), SUB(0x87) },
	{ LG_SIGNAGE2018, "frame_control", "sn", LG_W, CHOICE(off_on), SUB(0xb7) },

	/* When signage goes on and off */
	{ LG_SIGNS, "restart", "ka", LG_ONCE, CHOICE(restart), SWITCHES },
	{ LG_SIGNS, "pm_mode", "sn", LG_RW, CHOICE(pm_modes), SUB(0x0c) },
	{ LG_SIGNS, "dpm", "fj", LG_RW, CHOICE(dpm_delays) },
	{ LG_SIGNAGE2018, "dpm_wake_up", "sn", LG_RW, CHOICE(dpm_wakers), SUB(0x0b) },
	{ LG_SIGNS, "wake_on_lan", "fw", LG_RW, CHOICE(off_on) },
	{ LG_SIGNAGE2018, "wake_on_wlan", "sn", LG_RW, CHOICE(off_on), SUB(0x90) },
	{ LG_SIGNS, "power_on_status", "tr", LG_RW, CHOICE(power_on_states) },
	{ LG_SIGNS, "power_on_delay", "fh", LG_W, LEVEL(0, 250) },
	{ LG_SIGNS, "no_signal_power_off", "fg", LG_RW, CHOICE(off_on) },
	{ LG_SIGNS, "no_ir_power_off", "mn", LG_RW, CHOICE(idle_hours) },

	/* The general settings of signage */
	{ LG_SIGNS, "failover", "mi", LG_RW, CHOICE(failover_modes) },
	{ LG_SIGNS, "failover_inputs", "mj", LG_RW, LG_TYPE_INPUTS, failover_inputs,
	  .any_code = true },
	{ LG_SIGNS, "date", "fa", LG_RW, LG_TYPE_DATE },
	{ LG_SIGNS, "time", "fx", LG_RW, LG_TYPE_TIME },
	{ LG_SIGNS, "language", "fi", LG_RW, CHOICE(signage_languages) },
	{ LG_SIGNAGE2018, "no_signal_image", "sn", LG_RW, CHOICE(off_on), SUB(0xa9) },
	{ LG_SIGNAGE2018, "boot_logo", "sn", LG_RW, CHOICE(off_on), SUB(0xa3) },
	{ LG_SIGNS, "reset", "fk", LG_ONCE, CHOICE(signage_resets), SLOW, ROOT_ONLY },

	/* Health */
	{ LG_TV2011 | LG_COMMERCIAL, "abnormal_state", "kz", LG_R, CHOICE(abnormal_states) },
	{ LG_WALLS, "elapsed_hours", "dl", LG_R, LG_TYPE_NUMBER },
	{ LG_WALLS, "temperature", "dn", LG_R, LG_TYPE_NUMBER, LIMIT(TEMPERATURE) },
	{ LG_COMMERCIAL, "lamp", "dp", LG_R, CHOICE(lamp_states) },
	{ LG_WALLS, "fan", "dw", LG_R, CHOICE(fan_states) },
	{ LG_SIGNS, "signal", "sv", LG_R, CHOICE(signal_states), SUB(0x02) },
	{ LG_SIGNS, "serial_number", "fy", LG_R, LG_TYPE_TEXT },
	{ LG_SIGNS, "firmware_version", "fz", LG_R, LG_TYPE_TEXT },
	{ LG_SIGNS, "model_name", "fv", LG_R, LG_TYPE_HEX_TEXT },
	{ LG_SIGNS, "fan_speed", "sv", LG_R, LG_TYPE_NUMBER, SUB(0x09) },
	{ LG_SIGNS, "temperature_sensors", "sv", LG_R, CHOICE(sensor_states), SUB(0x07) },
	{ LG_SIGNS, "screen_state", "sv", LG_R, CHOICE(screen_states), SUB(0x03) },
	{ LG_SIGNS, "screen_check", "sv", LG_R, CHOICE(screen_checks), SUB(0x10) },
	{ LG_SIGNS, "screen_check_enable", "tz", LG_W, CHOICE(off_on) },

	/* The monitor's own. mb and mc are never read, in case a TV is listening. */
	{ LG_MONITOR, "input_sub1", "xc", LG_RW, CHOICE_OR_CODE(monitor_inputs), SLOW },
	{ LG_MONITOR, "input_sub2", "xd", LG_RW, CHOICE_OR_CODE(monitor_inputs), SLOW },
	{ LG_MONITOR, "input_sub3", "xe", LG_RW, CHOICE_OR_CODE(monitor_inputs), SLOW },
	{ LG_MONITOR, "aspect_ratio_sub1", "xg", LG_RW, CHOICE(sub_aspects) },
	{ LG_MONITOR, "aspect_ratio_sub2", "xh", LG_RW, CHOICE(sub_aspects) },
	{ LG_MONITOR, "aspect_ratio_sub3", "xi", LG_RW, CHOICE(sub_aspects) },
	{ LG_MONITOR, "pip_mode", "kn", LG_RW, CHOICE(pip_modes) },
	{ LG_MONITOR, "pip_size", "kp", LG_RW, CHOICE(pip_sizes) },
	{ LG_MONITOR, "pip_swap", "ma", LG_ONCE, CHOICE(trigger) },
	{ LG_MONITOR, "brightness_stabilization", "mb", LG_W, CHOICE(off_on) },
	{ LG_MONITOR, "super_resolution", "mc", LG_W, CHOICE(super_resolutions) },
	{ LG_MONITOR, "black_level", "md", LG_RW, CHOICE(black_levels) },
	{ LG_MONITOR, "deep_color", "me", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "dfc", "mf", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "response_time", "mg", LG_RW, CHOICE(response_times) },
	{ LG_MONITOR, "black_stabilizer", "mh", LG_RW, LEVEL(0, 100) },
	{ LG_MONITOR, "uniformity", "mi", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "gamma", "mj", LG_RW, CHOICE(gammas) },
	{ LG_MONITOR, "red_gain", "jw", LG_RW, LEVEL(0, 100) },
	{ LG_MONITOR, "green_gain", "jy", LG_RW, LEVEL(0, 100) },
	{ LG_MONITOR, "blue_gain", "jz", LG_RW, LEVEL(0, 100) },
	{ LG_MONITOR, "language", "fi", LG_RW, CHOICE(languages) },
	{ LG_MONITOR, "button_led", "ml", LG_RW, CHOICE(button_leds) },
	{ LG_MONITOR, "dvi_power_supply", "mm", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "auto_screen_off", "mn", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "displayport_1_2", "mo", LG_RW, CHOICE(on_off) },
	{ LG_MONITOR, "osd_lock", "km", LG_RW, CHOICE(off_on) },
	{ LG_MONITOR, "reset", "fk", LG_ONCE, CHOICE(resets), SLOW, ROOT_ONLY },

	/* A TV on ip://, which can tell little, and takes no code that has no name. */
	{ LG_WEBOS, "input", "xb", LG_RW, CHOICE(webos_inputs), SLOW, PROBE },
	{ LG_WEBOS, "app", "@p", LG_RW, LG_TYPE_APP, SLOW },
	{ LG_WEBOS, "picture_mode", "@o", LG_W, CHOICE(webos_pictures), SLOW },
	{ LG_WEBOS, "key", "mc", LG_ONCE, LG_TYPE_KEY, keys },
	{ LG_WEBOS, "osd", "kl", LG_W, CHOICE(off_on) },
	{ LG_WEBOS, "remote_lock", "km", LG_W, CHOICE(off_on) },
	{ LG_WEBOS, "energy_saving", "jq", LG_W, CHOICE(tv_savings) },
	{ LG_WEBOS, "balance", "kt", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "screen_mute", "kd", LG_W, CHOICE(screen_mutes) },
	{ LG_WEBOS, "aspect_ratio", "kc", LG_W, CHOICE(webos_aspects) },
	{ LG_WEBOS, "contrast", "kg", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "brightness", "kh", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "color", "ki", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "tint", "kj", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "sharpness", "kk", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "color_temperature", "xu", LG_W, LEVEL(0, 100) },
	{ LG_WEBOS, "backlight", "mg", LG_W, LEVEL(0, 100) },
};

const size_t lg_command_count = ARRAY_SIZE(lg_commands);

const char *const lg_limit_names[LG_LIMITS] = {
	[LG_LIMIT_VOLUME] = "volume_max",
	[LG_LIMIT_TEMPERATURE] = "temperature_max",
};
