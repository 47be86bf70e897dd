// SPDX-License-Identifier: GPL-2.0-only
/*
 * A shop over many days, with every kind of trouble, against the driver's real logic. It has a wall
 * of four panels, and a TV that is silent in standby and so has a strict schedule. DAYS sets the
 * length and SEED the troubles. The hours are worked out here again, without the daemon's code.
 */
#include <string.h>

#include "base/message.h"
#include "daemon/site.h"
#include "daemon/truth.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/commands/reports.h"

#define PANELS 4
#define TV 5
#define STEP 5 /* seconds */
#define WARM_UP 10
#define STAGGER 2
#define PROMISED 15
/* The daemon must have seen one trouble before the next begins, or nobody could tell them apart. */
#define CALM 90

static const char config[] =
	"[scene open]\npower = on\ninput = hdmi1\nvolume = 20\n"
	"[scene evening]\nvolume = 5\n"
	"[schedule shop]\nsets = @wall\nholidays = Jan 01, Dec 25-26\nstagger = 2\n"
	"open = Mo-Sa 08:00-21:00; Su 10:00-16:00; PH off\nevening = 18:00-24:00\n"
	"[schedule staff]\nsets = tv\nholidays = Jan 01, Dec 25-26\nstrict = on\n"
	"open = Mo-Sa 08:00-21:00; Su 10:00-16:00; PH off\nevening = 18:00-24:00\n"
	"[wall front]\nsets = @wall\nlayout = 2x2\n";

enum state {
	CLOSED,
	DAYTIME,
	EVENING
};

enum slot {
	UNOBSERVED,
	DARK,
	LIT
};

static struct panel {
	char name[8];
	bool is_unreachable;
	bool power_is_turned, input_is_turned; /* by a person, away from what is wanted */
	long long settles_by;
	unsigned char *slots; /* for each step of the wall clock */
} panels[TV + 1];

/* NOLINTNEXTLINE(bugprone-macro-parentheses): id is being declared */
#define for_each_set(id) for (unsigned int id = 1; id <= TV; id++)

static time_t first_time;
static long long seconds; /* since the start, whatever the wall clock says */
static enum state state;
static bool is_running;
static unsigned int blurs, kills;
static unsigned long checks;

static enum state state_at(time_t time)
{
	struct tm local;
	int day;

	localtime_r(&time, &local);
	day = (local.tm_mon + 1) * 100 + local.tm_mday;
	if (day == 101 || day == 1225 || day == 1226 || local.tm_hour < (local.tm_wday ? 8 : 10) ||
	    local.tm_hour >= (local.tm_wday ? 21 : 16))
		return CLOSED;
	return local.tm_hour < 18 ? DAYTIME : EVENING;
}

static _Noreturn void fail_at(const char *name, const char *what)
{
	time_t now = wall_clock_seconds();

	printf("# %s# %s: %s\nnot ok - a shop's year, with SEED=%u\n", ctime(&now), name, what,
	       setting("SEED", 1));
	exit(EXIT_FAILURE);
}

static void allow_time(unsigned int id)
{
	panels[id].settles_by =
		seconds + (id < TV ? (PANELS - 1) * STAGGER : 0) + WARM_UP + PROMISED;
	blurs++;
}

static void change_state(enum state next)
{
	state = next;
	for_each_set(id) {
		panels[id].power_is_turned = panels[id].input_is_turned = false;
		allow_time(id);
	}
}

static void judge_write(const char *name, const char *file, const char *value)
{
	if (state_at(wall_clock_seconds()) == CLOSED &&
	    (strcmp(file, "power") != 0 || strcmp(value, "off") != 0))
		fail_at(name, text("%s=%s is sent while it is wanted off", file, value));
}

static void expect(unsigned int id, const char *opcode, const char *value)
{
	if (strcmp(true_value(id, opcode), value) != 0)
		fail_at(panels[id].name,
			text("%s is %s, not %s", opcode, true_value(id, opcode), value));
}

static void check_set(unsigned int id)
{
	const struct panel *panel = &panels[id];

	if (panel->is_unreachable || seconds < panel->settles_by)
		return;
	checks++;
	expect(id, "ka", (state != CLOSED) != panel->power_is_turned ? "01" : "00");
	if (state == CLOSED || panel->power_is_turned)
		return;
	expect(id, "xb", panel->input_is_turned ? "91" : "90");
	expect(id, "kf", state == EVENING ? "05" : "14");
	if (id < TV)
		expect(id, "di", (char[]){ '0', '0' + id, '\0' });
}

static void live_for(long long span)
{
	for (long long end = seconds + span; seconds < end;) {
		size_t slot = (wall_clock_seconds() - first_time) / STEP;

		for_each_set(id) {
			bool is_lit =
				!panels[id].is_unreachable && !strcmp(true_value(id, "ka"), "01");

			if (is_running) {
				check_set(id);
				panels[id].slots[slot] = is_lit ? LIT : DARK;
			}
		}
		pass(STEP * 1000);
		seconds += STEP;
		if (state_at(wall_clock_seconds()) != state)
			change_state(state_at(wall_clock_seconds()));
	}
	writes();
	reads();
}

static unsigned int roll(unsigned int sides)
{
	return random() % sides;
}

/* As often minutes as hours. */
static long long some_time(void)
{
	return CALM + STEP * roll(roll(2) ? 60 : 2000);
}

static void set_reach(unsigned int id, bool is_reachable)
{
	panels[id].is_unreachable = !is_reachable;
	allow_time(id);
}

static void make_deaf(unsigned int id, bool is_deaf)
{
	sim(&world.rig, "quirk %u dead %s", id, is_deaf ? "on" : "off");
	set_reach(id, !is_deaf);
}

/* It comes back in standby, and has forgotten its volume. */
static void lose_mains(unsigned int id)
{
	make_deaf(id, true);
	sim(&world.rig, "put %u ka 00", id);
	sim(&world.rig, "put %u kf 32", id);
	panels[id].power_is_turned &= state != CLOSED;
}

static void cut_power(void)
{
	for_each_set(id)
		lose_mains(id);
	live_for(some_time());
	for_each_set(id)
		make_deaf(id, false);
}

static void plug(unsigned int id)
{
	plug_in(panels[id].name, id, id == TV ? "tv" : "signage", id == TV ? "" : "wall");
	set_reach(id, true);
}

static void pull_adapter(void)
{
	for_each_set(id) {
		unplug(panels[id].name);
		set_reach(id, false);
	}
	live_for(some_time());
	for_each_set(id)
		plug(id);
}

static void go_deaf(void)
{
	unsigned int id = 1 + roll(TV);

	make_deaf(id, true);
	live_for(some_time());
	make_deaf(id, false);
}

static void swap_panel(void)
{
	unsigned int id = 1 + roll(PANELS);

	/* The serial number is read when a set comes on, so nothing would show this swap. */
	if (panels[id].power_is_turned && state != CLOSED)
		return;
	lose_mains(id);
	sim(&world.rig, "put %u fy S%lld", id, seconds);
	sim(&world.rig, "put %u di 09", id);
	sim(&world.rig, "put %u xb 91", id);
	panels[id].input_is_turned = false;
	live_for(some_time());
	make_deaf(id, false);
}

static void use_remote(void)
{
	unsigned int id = 1 + roll(TV);
	struct panel *panel = &panels[id];

	/* A change just before or after the wanted state changes may count for either state. */
	if (state_at(wall_clock_seconds() + CALM) != state || seconds < panel->settles_by)
		return;
	if (state == CLOSED || panel->power_is_turned || roll(2)) {
		sim(&world.rig, "press %u power", id);
		panel->power_is_turned = id != TV && !panel->power_is_turned;
	} else {
		sim(&world.rig, "put %u xb %s", id, panel->input_is_turned ? "90" : "91");
		panel->input_is_turned = id != TV && !panel->input_is_turned;
	}
	if (id == TV || (state != CLOSED && !panel->power_is_turned))
		allow_time(id);
	blurs++;
}

static void start(void)
{
	site_start(config);
	is_running = true;
	for_each_set(id)
		allow_time(id);
}

static void restart(void)
{
	long long started_ms = loop_now_ms();

	if (roll(2)) {
		site_stop();
		pass(STEP * 1000 - (loop_now_ms() - started_ms));
		seconds += STEP;
	} else {
		kill_program();
		kills++;
	}
	is_running = false;
	live_for(some_time());
	start();
}

/* The clock stays within two days of the truth. */
static void jump_clock(void)
{
	time_t from = wall_clock_seconds(), reach = roll(10) ? 1000 : 30000;
	time_t to = first_time + seconds + STEP * (roll(2 * reach) - reach);
	bool passes_change = false;

	if (to < first_time)
		return;
	for (time_t time = from < to ? from : to; time <= (from < to ? to : from); time += STEP)
		passes_change |= state_at(time) != state;
	set_clock(to);
	for_each_set(id)
		allow_time(id);
	if (passes_change)
		change_state(state_at(to));
}

static void compare(const char *name, const char *what, long long ours, long long truth,
		    long long slack)
{
	if (llabs(ours - truth) > slack)
		fail_at(name,
			text("%s is %lld, not within %lld of %lld", what, ours, slack, truth));
}

/* Each change may be seen a poll late. A kill loses the five minutes since the last heartbeat. */
static void check_uptime(void)
{
	json_object *answer __free(json) =
		json_tokener_parse(ask(uptime_command, "{'sets': '@wall,tv'}"));
	size_t count = (wall_clock_seconds() - first_time) / STEP;

	for_each_set(id) {
		json_object *ours = json_element(answer, id - 1);
		long long truth[LIT + 1] = {}, blur = 2LL * STEP * blurs / TV, lost = 300LL * kills;

		for (size_t slot = 0; slot < count; slot++)
			truth[panels[id].slots[slot]] +=
				state_at(first_time + slot * STEP) != CLOSED ? STEP : 0;
		compare(panels[id].name, "wanted", json_number(ours, "wanted_seconds"),
			truth[UNOBSERVED] + truth[DARK] + truth[LIT], STEP);
		compare(panels[id].name, "lit and unobserved",
			json_number(ours, "lit_seconds") + json_number(ours, "unobserved_seconds"),
			truth[LIT] + truth[UNOBSERVED], blur);
		compare(panels[id].name, "unobserved",
			json_number(ours, "unobserved_seconds") - lost / 2, truth[UNOBSERVED],
			lost / 2 + blur / 10);
		printf("# %s: wanted %lld s; lit %lld s, truly %lld; unobserved %lld s, truly %lld\n",
		       panels[id].name, json_number(ours, "wanted_seconds"),
		       json_number(ours, "lit_seconds"), truth[LIT],
		       json_number(ours, "unobserved_seconds"), truth[UNOBSERVED]);
	}
}

int main(void)
{
	static void (*const troubles[])(void) = { cut_power,  pull_adapter, go_deaf,
						  swap_panel, use_remote,   use_remote,
						  use_remote, restart,	    jump_clock };
	long long end = setting("DAYS", 2) * 86400LL;
	unsigned int count = 0;

	srandom(setting("SEED", 1));
	site_begin("2027-03-27 00:00");
	atexit(site_end);
	first_time = wall_clock_seconds();
	for_each_set(id) {
		snprintf(panels[id].name, sizeof(panels[id].name), id == TV ? "tv" : "wall%u", id);
		panels[id].slots = must(calloc((end + 4 * 86400) / STEP, 1));
		plug(id);
	}
	sim(&world.rig, "quirk all warmup_ms %d", WARM_UP * 1000);
	sim(&world.rig, "quirk %d standby_silent on", TV);
	world.on_write = judge_write;
	start();
	for (live_for(CALM); seconds < end; live_for(some_time()), count++)
		troubles[roll(ARRAY_SIZE(troubles))]();
	check_uptime();
	printf("ok - a shop's %lld days: %u troubles, %u kills, %lu checks of a set\n", end / 86400,
	       count, kills, checks);
	return 0;
}
