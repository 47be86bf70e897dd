// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/publish.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "sets/wishes.h"

#define DRAFT WISHES_FILE ".new"
#define GATHER_MS 250

static const struct keeping *source;
static FILE *locked;

json_object *wish_of(const struct kept_set *kept)
{
	json_object *wish = must(json_object_new_object());
	json_object *wanted = json_add(wish, "wanted", json_object_new_object());

	json_add_text(wish, "name", kept->keeper.set.name);
	json_add(wish, "warm_by_ms", json_object_new_int64(kept->warm_by_ms));
	for_each_in(duty, &kept->keeper.duties) {
		if (is_one_of(duty->file, LIST("power", "screen_mute")))
			json_add_text(wanted, duty->file, duty->value);
	}
	return wish;
}

static bool print_wishes(FILE *out)
{
	struct json_list list = { out };

	for_each_kept(kept, source)
		json_list_add(&list, wish_of(kept));
	json_list_end(&list);
	return !fflush(out) && !ferror(out);
}

/*
 * The file is in /run, so this does not wait for a disk. After a failure it is removed,
 * since an old one would mislead the monitoring.
 */
static void write_wishes(struct alarm *alarm UNUSED)
{
	struct flock lock = { .l_type = F_WRLCK };
	FILE *out;

	unlink(DRAFT);
	out = fopen(DRAFT, "wxe");
	if (!out || fcntl(fileno(out), F_OFD_SETLK, &lock) || fchmod(fileno(out), 0644) ||
	    !print_wishes(out) || rename(DRAFT, WISHES_FILE))
		unlink(WISHES_FILE);
	if (locked)
		fclose(locked);
	locked = out;
}

static void write_soon(void)
{
	static struct alarm alarm = { .ring = write_wishes };

	if (!alarm.is_set)
		alarm_set(&alarm, GATHER_MS);
}

void publish_wishes(struct keeping *keeping)
{
	source = keeping;
	keeping->on_news = write_soon;
	write_wishes(NULL);
}
