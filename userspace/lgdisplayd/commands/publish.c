// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/publish.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "sets/wishes.h"

#define DRAFT WISHES_FILE ".new"
#define GATHER_MS 50

static const struct keeping *source;
static int locked_fd = -1;

static json_object *wishes_as_json(void)
{
	json_object *array = must(json_object_new_array());

	for_each_kept(kept, source) {
		json_object *wish = json_add(array, NULL, json_object_new_object());
		json_object *wanted = json_add(wish, "wanted", json_object_new_object());

		json_add_text(wish, "name", kept->keeper.set.name);
		json_add(wish, "warm_by_ms", json_object_new_int64(kept->warm_by_ms));
		for_each_in(duty, &kept->keeper.duties) {
			if (is_one_of(duty->file, LIST("power", "screen_mute")))
				json_add_text(wanted, duty->file, duty->value);
		}
	}
	return array;
}

/* It is in /run, so this does not wait for a disk. After a failure, no file is better than an old
 * one. */
static void write_wishes(struct alarm *alarm UNUSED)
{
	json_object *wishes __free(json) = wishes_as_json();
	struct flock lock = { .l_type = F_WRLCK };
	int fd;

	unlink(DRAFT);
	fd = open(DRAFT, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0 || fcntl(fd, F_OFD_SETLK, &lock) || fchmod(fd, 0644) ||
	    json_object_to_fd(fd, wishes, JSON_C_TO_STRING_PLAIN) || rename(DRAFT, WISHES_FILE))
		unlink(WISHES_FILE);
	if (locked_fd >= 0)
		close(locked_fd);
	locked_fd = fd;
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
