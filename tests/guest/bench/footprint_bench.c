// SPDX-License-Identifier: GPL-2.0-only
/* What the driver costs the kernel: memory, the time to declare sets, and wake-ups. */

#include "report.h"

#define TRACING "/sys/kernel/tracing/"
#define IDLE_MS 10000

static double number_after(const char *path, const char *label)
{
	const char *found = strstr(contents(path), label);

	if (!found)
		die("no %s in %s", label, path);
	return strtod(found + strlen(label), NULL);
}

/* The driver and sysfs take all their memory from the slab allocator. */
static double slab_kib(void)
{
	sleep_ms(500);
	must_put("/proc/sys/vm/drop_caches", "2");
	run(NULL, "for cache in /sys/kernel/slab/*/shrink; do echo 1 >$cache; done");
	must_put("/proc/sys/vm/drop_caches", "2");
	return number_after("/proc/meminfo", "Slab:");
}

struct cost {
	double kib;
	double ms;
};

/* The cost of a set, out of @count, which fill ports of @a_port sets each. */
static struct cost declare(const char *profile, int count, int a_port)
{
	struct rig rigs[10] = { 0 };
	int ports = (count + a_port - 1) / a_port;
	struct cost cost;

	for (int i = 0; i < ports; i++) {
		rigs[i].sets = "0";
		rig_start(&rigs[i]);
	}

	cost.kib = slab_kib();
	cost.ms = now_ms();
	for (int i = 0; i < count; i++)
		must_put(port(&rigs[i / a_port], "new_set"),
			 text("%d %s wall%d", 1 + i % a_port, profile, i));
	cost.ms = (now_ms() - cost.ms) / count;
	cost.kib = (slab_kib() - cost.kib) / count;

	for (int i = 0; i < ports; i++)
		rig_stop(&rigs[i]);
	return cost;
}

static void scaling(const char *profile, int a_port, double target_kib)
{
	struct cost few, many;

	/* Once for the emulator to translate the code. */
	declare(profile, 9, a_port);
	few = declare(profile, 99, a_port);
	many = declare(profile, 990, a_port);
	report_against(text("memory a set, 99 of %s", profile), few.kib, "KiB", AT_MOST,
		       target_kib);
	report_against(text("memory a set, 990 of %s", profile), many.kib, "KiB", AT_MOST,
		       target_kib);
	report(text("time to declare a set, 99 of %s", profile), few.ms, "ms");
	report(text("time to declare a set, 990 of %s", profile), many.ms, "ms");
}

static void endless_junk(void)
{
	struct rig rig = { 0 };
	char junk[901];
	double before;

	memset(junk, '7', sizeof(junk) - 1);
	junk[sizeof(junk) - 1] = '\0';
	rig_start(&rig);
	before = slab_kib();
	for (unsigned long sent = 0; sent < 8 << 20; sent += sizeof(junk) - 1) {
		sim(&rig, "send y 01 OK%s", junk);
		if (!EVENTUALLY(statistic(&rig, "junk_bytes") + 65536 > sent))
			die("the junk did not arrive");
	}
	report("memory gained over 8 MiB of junk", slab_kib() - before, "KiB");
	rig_stop(&rig);
}

/* Runs of the driver's work items, which are all its timers, and of lgattach. */
static double wakeups(const struct rig *rig)
{
	const char *status = strdupa(text("/proc/%d/status", rig->attach_pid));
	double switches = number_after(status, "\nvoluntary_ctxt_switches:");

	must_put(TRACING "events/workqueue/workqueue_execute_start/enable", "1");
	sleep_ms(IDLE_MS);
	must_put(TRACING "events/workqueue/workqueue_execute_start/enable", "0");
	return number_after(status, "\nvoluntary_ctxt_switches:") - switches +
	       strtod(run(NULL, "grep -c 'function lg_' " TRACING "trace; : >" TRACING "trace"),
		      NULL);
}

static void idle(void)
{
	struct rig rig = { .sim_sets = "1-9" };

	rig_start(&rig);
	must_get("set01/power");
	/* The driver listens for a doubled reply for up to a timeout. */
	sleep_ms(1500);
	report_against("wake-ups in 10 s, polling off", wakeups(&rig), "", AT_MOST, 0);
	tune(&rig, "poll_ms", 5000);
	report("wake-ups in 10 s, polling 9 sets", wakeups(&rig), "");
	rig_stop(&rig);
}

int main(void)
{
	scaling("monitor", 99, 32);
	scaling("signage", 990, 64);
	scaling("signage2018", 990, 64);
	endless_junk();
	idle();
	return 0;
}
