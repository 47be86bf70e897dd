/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What guest tests share: the real module, attached by the real lgattach to a
 * line with lgsim at its far end. tests/host/sim/rig.c has the same calls in virtual time.
 *
 * Results are strings, so that EXPECT_STREQ() shows what went wrong: a value
 * without its newline, "ok", or an error such as "!EINVAL". Each stays valid
 * for the next few calls. A failure of the rig itself aborts the test.
 */
#ifndef RIG_H
#define RIG_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#define for_each_item(item, array) \
	for (typeof (&(array)[0])(item) = (array); (item) < (array) + COUNT_OF(array); (item)++)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define SETS "/sys/class/lgdisplay"
#define PORTS "/sys/class/lgdisplay_port"
#define USB_NEAR "/dev/ttyUSB0"
#define USB_FAR "/dev/ttyS5"
#define NOBODY 65534

/* How long to wait for what must happen; only a failing test waits this long. */
#define PATIENCE_MS 60000

/* Waits for a condition, and evaluates to whether it came true. */
#define EVENTUALLY(condition)                                        \
	({                                                           \
		double give_up_ = now_ms() + PATIENCE_MS;            \
		bool met_;                                           \
		while (!(met_ = (condition)) && now_ms() < give_up_) \
			sleep_ms(20);                                \
		met_;                                                \
	})

/* text.c */
const char *text(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1);
const char *error_name(int error);
/* From the environment, where "make" puts SEED and CYCLES. */
unsigned int setting(const char *name, unsigned int fallback);
unsigned int occurrences(const char *haystack, const char *needle);
/* Is @item in the space-separated list? */
bool in_list(const char *list, const char *item);

/* files.c */
double now_ms(void);
void sleep_ms(unsigned int ms);

/* Relative paths start at SETS. */
const char *get(const char *path);
const char *put(const char *path, const char *value);
const char *put_bytes(const char *path, const char *bytes, size_t len);
void must_put(const char *path, const char *value);
/* All of a file, such as one in /proc. */
const char *contents(const char *path);
bool exists(const char *path);
bool becomes(const char *path, const char *value);

/* process.c */
/* A shell command that dies with the test. It should be a single command. */
pid_t spawn(const char *format, ...) PRINTF_LIKE(1);
/* Sends the signal unless it is 0, and waits: the exit status, or 128 plus the fatal signal. */
int stop(pid_t pid, int signal);
/* Puts the process, but not its children, ahead of all ordinary ones. */
void run_first(pid_t pid);
/* Runs a shell command to its end. Returns its output and errors; @status may be NULL. */
const char *run(int *status, const char *format, ...) PRINTF_LIKE(2);
pid_t fork_helper(void);
void *shared_memory(size_t size);
void become_nobody(void);

/* A read (@value is NULL) or a write, in a process of its own. SIGUSR1 interrupts it. */
struct call {
	pid_t pid;
	double ended_ms;
	volatile bool begun;
	volatile bool ended;
	char result[256];
};

struct call *call_start(const char *path, const char *value);
/* Returns once the call is asleep in the driver. */
struct call *call_blocked(const char *path, const char *value);
const char *call_result(struct call *call);
void call_free(struct call *call);

/* rig.c */
enum line {
	LINE_PTY,
	LINE_UART,
	/* An FTDI adapter, which rig_start() plugs in. */
	LINE_USB,
	/* tests/guest/faketty, once it is loaded. */
	LINE_FAKE,
};

struct rig {
	/* Set these, or leave them 0, before rig_start(). */
	enum line line;
	/* As for --set, separated by spaces. lgsim's default to "1", lgattach's to lgsim's. */
	const char *sim_sets;
	const char *sets;
	/* A capture for lgsim to replay as well, or NULL. */
	const char *capture;
	/* lgsim's pace; 0 is no pacing. */
	unsigned int baud;
	/* Otherwise polling and the cache are off, so the wire holds only what a test asks for. */
	bool keep_defaults;

	char dir[32];
	char device[64];
	char tty[32];
	pid_t sim_pid;
	pid_t attach_pid;
	FILE *control;
	FILE *log;
};

/* rig_start() is rig_start_sim() and rig_attach(); rig_stop() undoes whatever was done. */
void rig_start(struct rig *rig);
void rig_start_sim(struct rig *rig);
/* With @place as lgsim's "--pty LINK" or the like. */
void rig_start_sim_at(struct rig *rig, const char *place);
void rig_attach(struct rig *rig);
int rig_detach(struct rig *rig);
void rig_stop(struct rig *rig);

int open_raw(const char *device);
/* Sets the line discipline with no lgattach. Returns "ok" or the error. */
const char *set_discipline(int fd, int number);
int lgdisplay_discipline(void);
/* Opens the rig's device raw and attaches it that way. Returns the descriptor. */
int rig_attach_plain(struct rig *rig);

/* The path of one of the port's files. */
const char *port(const struct rig *rig, const char *file);
void tune(const struct rig *rig, const char *file, unsigned int value);
unsigned long statistic(const struct rig *rig, const char *name);

/* A command to lgsim, which must succeed. Returns the value, if it has one. */
const char *sim(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
/* The bytes that lgsim has received since the last call. */
const char *wire(struct rig *rig);
/* Discards the wire up to and including the next @frame; false if none comes. */
bool wire_shows(struct rig *rig, const char *frame);
/*
 * The driver gives the first frame on a port an extra try, which would upset a test that counts
 * frames or timeouts. This uses up that frame by scanning for the live set @id, which changes no
 * declared set's state, and then discards the wire.
 */
void spend_first_frame(struct rig *rig, unsigned int id);

/* The next line of lgsim's log: '>' for received, '<' for sent, '=' for stored. */
struct log_line {
	double ms;
	char mark;
	char text[512];
};

bool log_next(struct rig *rig, struct log_line *line);

void usb_plug(void);
void usb_unplug(void);

/* events.c */
int uevents_open(void);
/* The next "FILE=VALUE" change of that set, or "none" after @ms without one. */
const char *next_change(int uevents, const char *set, unsigned int ms);
/* The next uevent of that set, with its variables a line each. */
const char *next_uevent(int uevents, const char *set, unsigned int ms);
/* Opens and reads a file, ready for woken(). */
int watch_file(const char *path);
bool woken(int fd, unsigned int ms);

#endif
