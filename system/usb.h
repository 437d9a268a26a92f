/* What the system needs before a program can drive a USB device. */
#ifndef SYSTEM_USB_H
#define SYSTEM_USB_H

/* For messages about an FL2000. The first follows "check that"; the second is a clause. */
extern const char USB_ACCESS_ADVICE[], USB_BUFFER_ADVICE[];

/* The most that the buffers of all transfers may take; 0 if there is no limit. */
int usb_buffer_limit_mb(void);

#endif
