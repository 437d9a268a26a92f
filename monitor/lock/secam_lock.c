/* Finds which lines of SECAM are red, by the carriers at rest. */
#include "monitor/receive/receiver.h"

const double SECAM_REST_HZ[2] = {4406250, 4250000};

void lock_to_secam(struct receiver *receiver)
{
    struct colour_lock *lock = &receiver->colour;
    static const double WINDOWS_US[] = {6.4, 8.1, 9.8};
    const struct field_picture *picture = &receiver->expected.raster.pictures[0];
    /* By the line's parity and the frequency that is tried. */
    double complex turning[2][2] = {{0}};
    double sizes[2][2] = {{0}}, count = (picture->last_line - picture->first_line) / 2.0;
    for (int line = picture->first_line; line < picture->last_line; line++)
        for (int kind = 0; kind < 2; kind++) {
            double complex early = receiver_tone(receiver, receiver->wiring.subcarrier, line,
                                                 WINDOWS_US[0], WINDOWS_US[1], SECAM_REST_HZ[kind]),
                           late = receiver_tone(receiver, receiver->wiring.subcarrier, line,
                                                WINDOWS_US[1], WINDOWS_US[2], SECAM_REST_HZ[kind]);
            turning[line % 2][kind] += late * conj(early);
            sizes[line % 2][kind] += cabs(early + late) / 2 / count;
        }
    int red_parity = creal(turning[0][0] + turning[1][1]) < creal(turning[1][0] + turning[0][1]);
    lock->first_switch = red_parity ? -1 : 1;
    for (int kind = 0; kind < 2; kind++) {
        lock->rest_hz[kind] = SECAM_REST_HZ[kind] + 1e6 * carg(turning[red_parity ^ kind][kind]) /
                                                        (2 * PI * (WINDOWS_US[1] - WINDOWS_US[0]));
        lock->rest_amplitudes[kind] = sizes[red_parity ^ kind][kind];
    }
    lock->is_locked =
        fmin(lock->rest_amplitudes[0], lock->rest_amplitudes[1]) * fabs(receiver->gain) > 20 &&
        lock->rest_hz[0] - lock->rest_hz[1] > 80e3;
    lock->steadiness = lock->is_locked;
}
