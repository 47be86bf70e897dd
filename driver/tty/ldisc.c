// SPDX-License-Identifier: GPL-2.0-only
/* The tty's side: attach and detach, bytes in and out. */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "device/port.h"

/* Bytes are parsed as they come, so this only bounds the work of one call. */
#define LG_RECEIVE_ROOM	4096

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Line discipline number; any other holder is displaced (default 29)");

static size_t lg_line_write(void *line, const char *bytes, size_t len)
{
	struct tty_struct *tty = line;
	ssize_t taken;

	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	taken = tty->ops->write(tty, bytes, len);
	if (taken == len)
		clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	return clamp_t(ssize_t, taken, 0, len);
}

static bool lg_line_has_backlog(void *line)
{
	return tty_chars_in_buffer(line);
}

static void lg_line_drop_backlog(void *line)
{
	tty_driver_flush_buffer(line);
}

/* The tty core hands input over from a work item, which a busy machine keeps waiting. */
static bool lg_line_has_input(void *line)
{
	struct tty_struct *tty = line;
	struct work_struct *delivery = &tty->port->buf.work;

	return current_work() != delivery && work_busy(delivery);
}

static unsigned int lg_line_baud(void *line)
{
	return tty_get_baud_rate(line);
}

static const struct lg_line_ops lg_tty_line = {
	.write = lg_line_write,
	.has_backlog = lg_line_has_backlog,
	.drop_backlog = lg_line_drop_backlog,
	.has_input = lg_line_has_input,
	.baud = lg_line_baud,
};

/* Otherwise a UART passes damaged bytes as good ones, or drops them from a reply. */
static void lg_ldisc_ask_for_error_flags(struct tty_struct *tty)
{
	struct ktermios termios;

	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);
	if ((termios.c_iflag & (INPCK | IGNPAR | IGNBRK)) == INPCK)
		return;

	termios.c_iflag = (termios.c_iflag | INPCK) & ~(IGNPAR | IGNBRK);
	tty_set_termios(tty, &termios);
}

static int lg_ldisc_open(struct tty_struct *tty)
{
	struct lg_port *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* A virtual console's write() may sleep on the console lock, and has no display on it. */
	if (!tty->ops->write || tty->driver->type == TTY_DRIVER_TYPE_CONSOLE)
		return -EOPNOTSUPP;

	lg_ldisc_ask_for_error_flags(tty);
	port = lg_port_create(tty_name(tty), &lg_tty_line, tty);
	if (IS_ERR(port))
		return PTR_ERR(port);

	tty->disc_data = port;
	tty->receive_room = LG_RECEIVE_ROOM;
	return 0;
}

/* Follows every hangup too, and no other hook runs during or after it. */
static void lg_ldisc_close(struct tty_struct *tty)
{
	lg_port_destroy(tty->disc_data);
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	tty->disc_data = NULL;
}

static void lg_ldisc_receive(struct tty_struct *tty, const u8 *bytes, const lg_tty_flag_t *flags,
			     lg_tty_count_t count)
{
	struct lg_port *port = tty->disc_data;

	BUILD_BUG_ON(TTY_NORMAL != 0);
	lg_queue_receive(&port->queue, bytes, (const u8 *)flags, count);
}

static void lg_ldisc_write_wakeup(struct tty_struct *tty)
{
	struct lg_port *port = tty->disc_data;

	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	lg_queue_line_has_room(&port->queue);
}

/* There is nothing to read or write, but whoever holds the port must learn of a hangup. */
static __poll_t lg_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static struct tty_ldisc_ops lg_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "lgdisplay",
	.open = lg_ldisc_open,
	.close = lg_ldisc_close,
	.ioctl = n_tty_ioctl_helper,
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
