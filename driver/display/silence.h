/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a display's silence is news. A set is deaf while it boots, and after some commands. */
#ifndef LG_SILENCE_H
#define LG_SILENCE_H

#include "protocol/pure.h"

struct lg_display;

/**
 * struct lg_silence - what may explain a display's silence, besides a warm-up
 * @since: when a request first went unanswered after the set's last reply, or 0
 * @busy_until: until then the set may be busy with a write
 * @heard_since_write: it has replied to something after that write
 * @was_excused: the power read that is under way went out while silence was to be expected
 */
struct lg_silence {
	ktime_t since;
	ktime_t busy_until;
	bool heard_since_write;
	bool was_excused;
};

void lg_silence_note(struct lg_display *display);
void lg_silence_end(struct lg_display *display);
void lg_display_set_busy(struct lg_display *display, bool busy);

bool lg_display_is_busy(const struct lg_display *display);
bool lg_display_may_be_deaf(const struct lg_display *display);
bool lg_display_is_deaf(const struct lg_display *display);

#endif
