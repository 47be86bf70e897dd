// SPDX-License-Identifier: GPL-2.0-only
/* The line discipline: attaching, detaching, and what the tty core tells it. */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>

#include "compat.h"
#include "device/port.h"
#include "tty/ldisc.h"
#include "tty/line.h"

/* Bytes are parsed as they come, so this only bounds the work of one call. */
#define LG_RECEIVE_ROOM	4096

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Line discipline number; any other holder is displaced (default 29)");

/**
 * struct lg_attachment - a tty's disc_data
 * @port: the port
 * @locked_flags: the input flags that were locked before the discipline was set
 */
struct lg_attachment {
	struct lg_port *port;
	tcflag_t locked_flags;
};

static struct lg_engine *lg_tty_engine(struct tty_struct *tty)
{
	struct lg_attachment *attachment = tty->disc_data;

	return &attachment->port->engine;
}

static int lg_ldisc_open(struct tty_struct *tty)
{
	struct lg_attachment *attachment;
	struct lg_port *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* A virtual console's write() may sleep on the console lock, and has no display on it. */
	if (!tty->ops->write || tty->driver->type == TTY_DRIVER_TYPE_CONSOLE)
		return -EOPNOTSUPP;

	attachment = kzalloc(sizeof(*attachment), GFP_KERNEL);
	if (!attachment)
		return -ENOMEM;

	attachment->locked_flags = lg_line_prepare(tty);
	port = lg_port_create(tty_name(tty), &lg_tty_line, tty);
	if (IS_ERR(port)) {
		lg_line_give_back(tty, attachment->locked_flags);
		kfree(attachment);
		return PTR_ERR(port);
	}

	attachment->port = port;
	tty->disc_data = attachment;
	tty->receive_room = LG_RECEIVE_ROOM;
	return 0;
}

/* The tty core calls this after every hangup too. No other hook runs during or after it. */
static void lg_ldisc_close(struct tty_struct *tty)
{
	struct lg_attachment *attachment = tty->disc_data;

	lg_port_destroy(attachment->port);
	lg_line_give_back(tty, attachment->locked_flags);
	tty->disc_data = NULL;
	kfree(attachment);
}

static void lg_ldisc_receive(struct tty_struct *tty, const u8 *bytes, const lg_tty_flag_t *flags,
			     lg_tty_count_t count)
{
	BUILD_BUG_ON(TTY_NORMAL != 0);
	lg_engine_receive(lg_tty_engine(tty), bytes, (const u8 *)flags, count);
}

static void lg_ldisc_write_wakeup(struct tty_struct *tty)
{
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	lg_engine_line_has_room(lg_tty_engine(tty));
}

/*
 * An output flush goes through the wire. If the tty core did it, the frame would vanish from the
 * buffer and seem to have been sent.
 */
static int lg_ldisc_flush_output(struct tty_struct *tty)
{
	int err;

	/* An input flush drops nothing here, but checks that the caller may flush. */
	err = n_tty_ioctl_helper(tty, TCFLSH, TCIFLUSH);
	if (!err)
		lg_engine_recall(lg_tty_engine(tty));
	return err;
}

/* Only a pty can have a program at its far end. */
static int lg_ldisc_mark_bridge(struct tty_struct *tty)
{
	struct lg_attachment *attachment = tty->disc_data;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (tty->driver->type != TTY_DRIVER_TYPE_PTY)
		return -EOPNOTSUPP;

	WRITE_ONCE(attachment->port->is_bridge, true);
	return 0;
}

static int lg_ldisc_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	if (command == LG_IOC_BRIDGE)
		return lg_ldisc_mark_bridge(tty);
	if (command == TCFLSH && (argument == TCOFLUSH || argument == TCIOFLUSH))
		return lg_ldisc_flush_output(tty);
	return n_tty_ioctl_helper(tty, command, argument);
}

/* There is nothing to read or write, but whoever holds the port must learn of a hangup. */
static __poll_t lg_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static struct tty_ldisc_ops lg_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = LG_LDISC_NAME,
	.open = lg_ldisc_open,
	.close = lg_ldisc_close,
	.ioctl = lg_ldisc_ioctl,
	.poll = lg_ldisc_poll,
	.receive_buf = lg_ldisc_receive,
	.write_wakeup = lg_ldisc_write_wakeup,
};

int lg_ldisc_register(void)
{
	/* The tty core falls back on these two, and would let us replace them. */
	if (ldisc == N_TTY || ldisc == N_NULL)
		return -EINVAL;

	lg_ldisc_ops.num = ldisc;
	return tty_register_ldisc(&lg_ldisc_ops);
}

void lg_ldisc_unregister(void)
{
	tty_unregister_ldisc(&lg_ldisc_ops);
}
