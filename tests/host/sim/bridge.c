// SPDX-License-Identifier: GPL-2.0-only
/* A stand-in for lgbridge, for the one file that lgsim's frames cannot carry: "app". */

#include "sim/bridge.h"

#include "base/text.h"
#include "lgsim/frames.h"
#include "lgsim/set.h"
#include "protocol/frame.h"

/* As in lgsim's words, "xb" holds either an input's code or an app's ID. */
void bridge_receive(const struct bytes *line, nanoseconds now)
{
	struct set *set = line->length > 6 ? sets[max(hex_value(line->data + 3, 2), 0)] : NULL;
	const struct bytes *source = set && (set->family & WORDS) ? set_value(set, "xb") : NULL;
	SCOPED struct bytes reply = { 0 }, app = { 0 };

	if (source && starts_with(line->data, "@p") && line->data[6] == '=') {
		bytes_add(&app, line->data + 7, line->length - 8);
		set_store(set, "xb", &app, now);
		bytes_printf(&reply, "p %02x OKx", set->id);
	} else if (source && starts_with(line->data, "@p")) {
		bytes_printf(&app, "%s",
			     source->length == 2 ? "com.webos.app.hdmi1" : source->data);
		bytes_printf(&reply, "p %02x OK%sx", set->id,
			     replace_all(app.data, 'x', LG_APP_ID_X));
	} else if (source && source->length != 2 && starts_with(line->data, "xb") &&
		   ends_with(line->data, "FF\r")) {
		bytes_printf(&reply, "b %02x NG00x", set->id);
	} else {
		frames_receive(line, now);
		return;
	}
	burst_add(wire_send(now, false), 0, reply.data, reply.length);
}
