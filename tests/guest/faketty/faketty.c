// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the test guests only: ttyFAKE0 and ttyFAKE1, joined by a cable. ttyFAKE0
 * misbehaves as the module's parameters say.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "compat.h"

#define FAKE_NEAR	0
#define FAKE_FAR	1

/* int before Linux 6.6, then ssize_t. */
#define fake_written_t	typeof(((const struct tty_operations *)NULL)->write(NULL, NULL, 0))

static int budget = -1;
module_param(budget, int, 0644);
MODULE_PARM_DESC(budget, "How many more bytes it takes; -1 for any number");

static int refusal;
module_param(refusal, int, 0644);
MODULE_PARM_DESC(refusal, "What write() returns once the budget is spent");

static bool trickle;
module_param(trickle, bool, 0644);
MODULE_PARM_DESC(trickle, "Takes one byte, then none until it wakes the writer from a timer");

static bool hoard;
module_param(hoard, bool, 0644);
MODULE_PARM_DESC(hoard, "Takes bytes, but sends them only with the first write after this is off");

static bool cannot_flush;
module_param(cannot_flush, bool, 0644);
MODULE_PARM_DESC(cannot_flush, "Keeps what it hoards through a flush, as a USB adapter does");

static int damage_at = -1;
module_param(damage_at, int, 0644);
MODULE_PARM_DESC(damage_at, "How many bytes arrive before one is damaged; -1 for all");

static int damage_flag;
module_param(damage_flag, int, 0644);
MODULE_PARM_DESC(damage_flag, "The flag of that byte, whose lowest bit is also flipped");

static bool throttled;
module_param(throttled, bool, 0444);
MODULE_PARM_DESC(throttled, "The discipline has asked for no more input, so none arrives");

static struct tty_driver *driver;
static struct tty_port ports[2];
static struct timer_list trickle_timer;
static u8 hoarded[256];
static size_t hoarded_len;

static int fake_block_input(const char *text, const struct kernel_param *parameter)
{
	unsigned int ms;
	int err = kstrtouint(text, 10, &ms);

	if (err)
		return err;
	tty_buffer_lock_exclusive(&ports[FAKE_NEAR]);
	msleep_interruptible(ms);
	tty_buffer_unlock_exclusive(&ports[FAKE_NEAR]);
	return 0;
}

module_param_call(block_input, fake_block_input, NULL, NULL, 0200);
MODULE_PARM_DESC(block_input, "Keeps the tty core from handing input over, for that many ms");

static void fake_wake(struct timer_list *timer)
{
	tty_port_tty_wakeup(&ports[FAKE_NEAR]);
}

static void fake_send_hoarded(void)
{
	tty_insert_flip_string(&ports[FAKE_FAR], hoarded, hoarded_len);
	tty_flip_buffer_push(&ports[FAKE_FAR]);
	hoarded_len = 0;
}

static int fake_recover(const char *text, const struct kernel_param *parameter)
{
	hoard = false;
	fake_send_hoarded();
	fake_wake(NULL);
	return 0;
}

module_param_call(recover, fake_recover, NULL, NULL, 0200);
MODULE_PARM_DESC(recover, "Stops hoarding, and sends what it has at once");

static int fake_send_near(const u8 *bytes, int count)
{
	if (!budget)
		return refusal;
	if (trickle) {
		if (timer_pending(&trickle_timer))
			return 0;
		mod_timer(&trickle_timer, jiffies + 1);
		count = 1;
	}
	if (budget > 0) {
		count = min(count, budget);
		budget -= count;
	}

	count = min_t(int, count, sizeof(hoarded) - hoarded_len);
	memcpy(hoarded + hoarded_len, bytes, count);
	hoarded_len += count;
	if (!hoard)
		fake_send_hoarded();
	return count;
}

static int fake_send_far(const u8 *bytes, int count)
{
	int i;

	for (i = 0; i < count && !throttled; i++) {
		bool damaged = damage_at >= 0 && !damage_at--;

		tty_insert_flip_char(&ports[FAKE_NEAR], bytes[i] ^ damaged,
				     damaged ? damage_flag : TTY_NORMAL);
	}
	tty_flip_buffer_push(&ports[FAKE_NEAR]);
	return count;
}

static fake_written_t fake_write(struct tty_struct *tty, const u8 *bytes, lg_tty_count_t count)
{
	return tty->index == FAKE_NEAR ? fake_send_near(bytes, count) : fake_send_far(bytes, count);
}

static unsigned int fake_write_room(struct tty_struct *tty)
{
	return sizeof(hoarded);
}

static unsigned int fake_chars_in_buffer(struct tty_struct *tty)
{
	return tty->index == FAKE_NEAR ? hoarded_len : 0;
}

static void fake_flush_buffer(struct tty_struct *tty)
{
	if (tty->index == FAKE_NEAR && !cannot_flush)
		hoarded_len = 0;
}

static void fake_throttle(struct tty_struct *tty)
{
	if (tty->index == FAKE_NEAR)
		throttled = true;
}

static void fake_unthrottle(struct tty_struct *tty)
{
	if (tty->index == FAKE_NEAR)
		throttled = false;
}

static int fake_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void fake_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static const struct tty_operations fake_ops = {
	.open = fake_open,
	.close = fake_close,
	.write = fake_write,
	.write_room = fake_write_room,
	.chars_in_buffer = fake_chars_in_buffer,
	.flush_buffer = fake_flush_buffer,
	.throttle = fake_throttle,
	.unthrottle = fake_unthrottle,
};

static const struct tty_port_operations fake_port_ops;

static void fake_free(void)
{
	tty_driver_kref_put(driver);
	tty_port_destroy(&ports[FAKE_NEAR]);
	tty_port_destroy(&ports[FAKE_FAR]);
}

static int __init fake_init(void)
{
	int i, err;

	driver = tty_alloc_driver(ARRAY_SIZE(ports), TTY_DRIVER_REAL_RAW);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->name = "ttyFAKE";
	driver->driver_name = "faketty";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	tty_set_operations(driver, &fake_ops);
	timer_setup(&trickle_timer, fake_wake, 0);
	for (i = 0; i < ARRAY_SIZE(ports); i++) {
		tty_port_init(&ports[i]);
		ports[i].ops = &fake_port_ops;
		tty_port_link_device(&ports[i], driver, i);
	}

	err = tty_register_driver(driver);
	if (err)
		fake_free();
	return err;
}
module_init(fake_init);

static void __exit fake_exit(void)
{
	timer_delete_sync(&trickle_timer);
	tty_unregister_driver(driver);
	fake_free();
}
module_exit(fake_exit);

MODULE_DESCRIPTION("A misbehaving tty for lgdisplay's tests");
MODULE_LICENSE("GPL");
