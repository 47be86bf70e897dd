// SPDX-License-Identifier: GPL-2.0-only
/* Many processes on two bad wires. Every success is held against lgsim's own record. */

#include "rig/suite.h"

#define PROCESSES 32
#define OPERATIONS 2000
#define PORT_COUNT 2
#define SETS_A_PORT 4
#define TIMEOUT_MS 200
#define CHAOS_PERCENT 2
#define HISTORY_MAX 4096

/* Two of them share the reply letter g. */
static const struct {
	const char *name, *opcode;
} files[] = {
	{ "volume", "kf" }, { "contrast", "kg" }, { "backlight", "mg" },
	{ "treble", "kr" }, { "bass", "ks" },	  { "tint", "kj" },
};

enum kind {
	READ,
	WRITE,
	STEP
};

struct operation {
	enum kind kind;
	int port, set, file, value;
	bool succeeded;
	double start_ms, end_ms;
};

struct history {
	size_t count;
	struct {
		double ms;
		int value;
	} stores[HISTORY_MAX];
};

static struct history histories[PORT_COUNT][SETS_A_PORT][COUNT_OF(files)];

static int set_id(int port, int set)
{
	return 1 + port * SETS_A_PORT + set;
}

static void plan(struct operation *op, unsigned int *seed)
{
	static const enum kind mix[] = { READ, READ, READ, READ, READ, WRITE, WRITE, WRITE, STEP };

	op->kind = mix[rand_r(seed) % COUNT_OF(mix)];
	op->port = rand_r(seed) % PORT_COUNT;
	op->set = rand_r(seed) % SETS_A_PORT;
	op->file = rand_r(seed) % COUNT_OF(files);
	op->value = rand_r(seed) % 101;
}

static void perform(struct operation *op)
{
	const char *path = text("set%02d/%s", set_id(op->port, op->set), files[op->file].name);
	const char *result;

	op->start_ms = now_ms();
	if (op->kind == READ)
		result = get(path);
	else
		result = put(path, op->kind == STEP ? "+1" : text("%d", op->value));
	op->end_ms = now_ms();

	/* The only thing that lgsim does here is to lose frames. */
	op->succeeded = *result != '!';
	if (!op->succeeded && strcmp(result, "!ETIMEDOUT") != 0)
		die("%s: %s", path, result);
	if (op->succeeded && op->kind == READ)
		op->value = strtol(result, NULL, 10);
}

static void load_histories(struct rig *rig, int port)
{
	struct log_line line;

	while (log_next(rig, &line)) {
		char *opcode;
		int id = strtol(line.text, &opcode, 10);

		for (size_t file = 0; line.mark == '=' && file < COUNT_OF(files); file++) {
			struct history *history = &histories[port][id - set_id(port, 0)][file];

			if (strncmp(opcode + 1, files[file].opcode, 2) != 0)
				continue;
			if (history->count == HISTORY_MAX)
				die("too many stores");
			history->stores[history->count].ms = line.ms;
			history->stores[history->count++].value = strtol(opcode + 3, NULL, 16);
		}
	}
}

/* Did the set hold that value, or take that step, at some moment of the operation? */
static bool is_true(const struct operation *op)
{
	const struct history *history = &histories[op->port][op->set][op->file];

	for (size_t i = 0; i < history->count && history->stores[i].ms <= op->end_ms; i++) {
		int value = history->stores[i].value;

		if (i + 1 < history->count && history->stores[i + 1].ms < op->start_ms)
			continue;
		if (op->kind != STEP && value == op->value)
			return true;
		if (op->kind == STEP && i && history->stores[i].ms >= op->start_ms) {
			int before = history->stores[i - 1].value;

			if (value == before + (before < 100))
				return true;
		}
	}
	return false;
}

/* What lgsim saw and said on the way to a wrong result. */
static void show_wire(struct rig *rig, const struct operation *op)
{
	struct log_line line;

	rewind(rig->log);
	while (log_next(rig, &line) && line.ms <= op->end_ms) {
		if (line.ms >= op->start_ms - 3 * TIMEOUT_MS)
			printf("# %.1f %c %.*s\n", line.ms, line.mark,
			       (int)strcspn(line.text, "\r"), line.text);
	}
}

static void start_port(struct rig *rig, int port)
{
	*rig = (struct rig){ .sim_sets = text("%d-%d", set_id(port, 0), set_id(port, 3)) };
	rig_start(rig);
	run_first(rig->sim_pid);
	tune(rig, "timeout_ms", TIMEOUT_MS);
	tune(rig, "slot_ms", 20);
	tune(rig, "poll_ms", 500);
	tune(rig, "cache_ms", port ? 1000 : 0);
	for_each_item(file, files)
		sim(rig, "put all %s 32", file->opcode);
	sim(rig, "chaos %d %d", CHAOS_PERCENT, TIMEOUT_MS * 3 / 2);
}

FIXTURE(stress)
{
	struct rig rigs[PORT_COUNT];
};

FIXTURE_SETUP(stress)
{
	for (int port = 0; port < PORT_COUNT; port++)
		start_port(&self->rigs[port], port);
}

FIXTURE_TEARDOWN(stress)
{
	for_each_item(rig, self->rigs)
		rig_stop(rig);
}

TEST_F_TIMEOUT(stress, no_success_is_wrong, 600)
{
	struct operation *operations = shared_memory(OPERATIONS * sizeof(*operations));
	unsigned int seed = setting("SEED", 1), successes = 0, wrong = 0;
	unsigned long timeouts = 0, junk = 0;
	int *next = shared_memory(sizeof(*next));
	pid_t workers[PROCESSES];

	for (int i = 0; i < OPERATIONS; i++)
		plan(&operations[i], &seed);
	for_each_item(worker, workers) {
		*worker = fork_helper();
		if (*worker)
			continue;
		/* lgsim keeps its delays within the stated bounds only if it gets to run. */
		if (nice(19) < 0)
			die("nice: %m");
		for (int i; (i = __atomic_fetch_add(next, 1, __ATOMIC_RELAXED)) < OPERATIONS;)
			perform(&operations[i]);
		_exit(0);
	}
	for_each_item(worker, workers)
		EXPECT_EQ(0, stop(*worker, 0));

	for (int port = 0; port < PORT_COUNT; port++) {
		load_histories(&self->rigs[port], port);
		timeouts += statistic(&self->rigs[port], "timeouts");
		junk += statistic(&self->rigs[port], "junk_bytes");
	}
	for (const struct operation *op = operations; op < operations + OPERATIONS; op++) {
		successes += op->succeeded;
		if (!op->succeeded || is_true(op) || ++wrong > 10)
			continue;
		if (wrong == 1)
			show_wire(&self->rigs[op->port], op);
		TH_LOG("wrong: kind %d, set %d, %s, value %d, %.1f to %.1f ms", op->kind,
		       set_id(op->port, op->set), files[op->file].name, op->value, op->start_ms,
		       op->end_ms);
	}

	TH_LOG("%u of %d operations succeeded and %u were wrong, with %lu timeouts and %lu junk bytes",
	       successes, OPERATIONS, wrong, timeouts, junk);
	EXPECT_EQ(0, wrong);
	EXPECT_LT(OPERATIONS * 9 / 10, successes);
	EXPECT_LT(20, timeouts);
	EXPECT_LT(100, junk);
}

TEST_HARNESS_MAIN
