/* SPDX-License-Identifier: GPL-2.0-only */
/* A set: one display, and what is known of it. port.h has the rules of lifetime and locking. */
#ifndef LG_SET_H
#define LG_SET_H

#include <linux/sysfs.h>

#include "device/port.h"
#include "protocol/value.h"

#define LG_SET_NAME_SIZE	32
#define LG_FAULT_TEXT_SIZE	80

enum lg_link {
	LG_LINK_UNKNOWN,
	LG_LINK_OK,
	LG_LINK_SILENT,
	LG_LINK_GARBAGE,
};

/* Bits of the fault summary, in the order of their words. */
enum lg_fault {
	LG_FAULT_UNKNOWN,
	LG_FAULT_LAMP,
	LG_FAULT_FAN,
	LG_FAULT_NO_SIGNAL,
	LG_FAULT_AC_DOWN,
	LG_FAULT_5V_DOWN,
	LG_FAULT_AV_BOARD,
	LG_FAULT_NO_REPLY,
	LG_FAULT_GARBAGE,
};

/* One readable command of one set: its last outcome, and the query that its readers share. */
struct lg_reading {
	struct lg_set *set;
	const struct lg_command *command;
	struct lg_request query;
	/* The queue's ticks when the set was asked and when the outcome came; 0 for never. */
	u64 asked;
	u64 answered;
	/* When the outcome came, or 0 if it is not to be reused. */
	ktime_t time;
	int error;
	/* The last value, kept through errors to tell a change. Only text commands have @text. */
	bool has_value;
	/* An error has been given out since, so that any value is news. */
	bool failed;
	u32 code;
	char *text;
	bool watched;
	bool tells_faults;
};

struct lg_set {
	struct device dev;
	struct device *hwmon;
	char hwmon_name[sizeof("lgdisplay_set1000-") + LG_PORT_NAME_SIZE];
	struct lg_port *port;
	struct lg_lane *lane;
	const struct lg_profile *profile;
	struct lg_reading *power;

	/* Held for the whole of a write, so that a relative one is atomic. */
	struct mutex write_lock;

	/* The rest is under the queue's lock. */
	bool dead;
	bool silent_standby;
	bool fault_watched;
	enum lg_link link;
	unsigned int warmup_ms;
	ktime_t warmup_end;
	u64 warmup_tick;
	/* A write that gets only one try. A warm-up takes it out of the queue, with -EAGAIN. */
	struct lg_request *once;
	/* Off or silent when last seen, so that finding it on means a power-on. */
	bool was_off;
	/* What the last uevents said. */
	char announced_power[sizeof("unknown")];
	unsigned int announced_faults;
	/* Someone may have seen a summary, and be waiting for the next. */
	bool faults_shown;
	char raw_reply[sizeof("OK") + LG_REPLY_DATA_MAX];

	size_t reading_count;
	struct lg_reading readings[];
};

static inline struct lg_set *to_lg_set(const struct device *dev)
{
	return container_of(dev, struct lg_set, dev);
}

static inline void lg_set_lock(struct lg_set *set)
{
	mutex_lock(&set->port->queue.lock);
}

static inline void lg_set_unlock(struct lg_set *set)
{
	mutex_unlock(&set->port->queue.lock);
}

static inline bool lg_set_is_gone(const struct lg_set *set)
{
	lockdep_assert_held(&set->port->queue.lock);
	return set->dead || set->port->queue.dead;
}

static inline int lg_set_wait(struct lg_set *set, ktime_t until)
{
	return lg_set_is_gone(set) ? -ENODEV : lg_lane_wait(set->lane, until);
}

static inline bool lg_set_is_broadcast(const struct lg_set *set)
{
	return set->lane->id == LG_BROADCAST_ID;
}

static inline bool lg_set_is_unreachable(const struct lg_set *set)
{
	return set->link == LG_LINK_SILENT || set->link == LG_LINK_GARBAGE;
}

static inline bool lg_set_is_in_silent_standby(const struct lg_set *set)
{
	return set->silent_standby && set->link == LG_LINK_SILENT;
}

/* The caller must give up: this says nothing about the display. */
static inline bool lg_is_abort(int err)
{
	return err == -ERESTARTSYS || err == -ENODEV;
}

/* A space-separated list in a sysfs buffer. Both return the new length. */
static inline int lg_emit_word(char *buf, int len, const char *word)
{
	return len + sysfs_emit_at(buf, len, "%s%s", len ? " " : "", word);
}

static inline int lg_emit_end(char *buf, int len)
{
	return len + sysfs_emit_at(buf, len, "\n");
}

/* Called without the queue's lock. */

/* set.c */
extern struct class lg_set_class;
struct lg_set *lg_set_create(struct lg_port *port, unsigned int id,
			     const struct lg_profile *profile, const char *name);
void lg_set_destroy(struct lg_set *set);
struct lg_reading *lg_set_reading(struct lg_set *set, const char *name);

/* write.c */
int lg_set_write(struct lg_set *set, const struct lg_command *command, struct lg_value *value);

/* set_sysfs.c, command_sysfs.c */
extern const struct attribute_group *lg_set_groups[];
extern struct attribute_group lg_command_group;
int lg_command_files_init(void);
void lg_command_files_exit(void);

/* hwmon.c */
int lg_hwmon_register(struct lg_set *set);
void lg_hwmon_unregister(struct lg_set *set);

/* Called with the queue's lock held. */

/* reading.c */
void lg_reading_init(struct lg_reading *reading);
bool lg_reading_is_fresh(const struct lg_reading *reading);
void lg_reading_ask(struct lg_reading *reading, enum lg_priority priority);
int lg_reading_await(struct lg_reading *reading, enum lg_priority priority, u64 asked, u64 since);
int lg_reading_ask_anew(struct lg_reading *reading, enum lg_priority priority);
int lg_reading_get(struct lg_reading *reading);
void lg_reading_store(struct lg_reading *reading, u64 asked, u32 code, const char *text);
void lg_reading_settle(struct lg_reading *reading, u64 asked, int error);
int lg_reading_format(const struct lg_reading *reading, char *buf, size_t size);

/* polling.c */
void lg_set_poll_details(struct lg_set *set);

/* state.c */
const char *lg_set_link_name(const struct lg_set *set);
bool lg_set_is_known_silent(const struct lg_set *set);
bool lg_set_is_warming_up(const struct lg_set *set);
void lg_set_expect_power_on(struct lg_set *set);
void lg_set_note_reply(struct lg_set *set, const struct lg_request *request,
		       const struct lg_reply *reply);
void lg_set_note_power(struct lg_set *set);
void lg_set_note_no_power_reply(struct lg_set *set, bool garbled);
void lg_set_check_link(struct lg_set *set, enum lg_priority priority);
void lg_set_await_link_check(struct lg_set *set);
void lg_set_announce(struct lg_set *set, const char *file, const char *value, bool first);
void lg_set_announce_power(struct lg_set *set);

/* fault.c */
bool lg_command_tells_faults(const struct lg_command *command);
int lg_set_read_faults(struct lg_set *set, char text[LG_FAULT_TEXT_SIZE]);
void lg_set_announce_faults(struct lg_set *set);

#endif
