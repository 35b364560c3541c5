// Virtual time for MPI ranks that share a few cores; loaded by many-cores, which explains it.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <math.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define START_UP 0.25        // Seconds that every rank is charged for reaching the end of MPI_Init.
#define MOST_MESSAGES 16384  // That may be under way to one rank.

// Open MPI's constants and MPI_Status, so that no header of it is needed.
enum { ANY = -1, NO_RANK = -2, UNDEFINED = -32766 };
typedef struct {
  int source, tag, error, is_cancelled;
  size_t bytes;
} Status;

// A message that has been sent, and for which no receive has been posted.
typedef struct {
  int source, tag;
  long request;     // The sender's, if it is of an MPI_Issend; otherwise 0.
  double head;      // When its first byte reaches the receiver's link.
  double duration;  // For how long it fills a link.
  double arrival;   // Infinite until the receiver has given it a turn on its link.
} Message;

// A receive that was posted before its message was sent.
typedef struct {
  int source, tag;
} Receive;

// The news that an MPI_Issend has been matched, on its way back to the sender.
typedef struct {
  long request;
  double arrival;
} Receipt;

// The lists need no lock: only the rank that is furthest behind touches any of them.
typedef struct {
  _Atomic double clock;
  atomic_int is_waiting;
  sem_t wake;
  int message_count, receive_count, receipt_count;
  Message messages[MOST_MESSAGES];  // Sorted by head, which keeps each sender's in order.
  Receive receives[MOST_MESSAGES];
  Receipt receipts[MOST_MESSAGES];
} Slot;

static Slot* slots;  // One a rank, in a file that all have mapped; null outside MPI.
static int me, ranks, is_polling;
static int keeps_turn;  // Set while a call must not let other ranks go ahead by reading the clock.
static double offset, waiting_since;
static double slowness = 1, latency, seconds_per_byte;
static double sending_until, receiving_until;  // The two directions of this rank's link.
static long null_request;
static int (*type_size)(long, int*), (*communicator_size)(long, int*);
static __thread int is_main;
static int (*real_clock)(clockid_t, struct timespec*);

static double cpu(void) {
  struct timespec t;
  real_clock(CLOCK_THREAD_CPUTIME_ID, &t);
  return slowness * (t.tv_sec + 1e-9 * t.tv_nsec);
}

static double now(void) { return offset + cpu(); }
static int is_simulated(void) { return is_main && slots; }
static double hangs_at = INFINITY;
static int has_network(void) { return is_simulated() && (latency > 0 || seconds_per_byte > 0); }

// Sets this rank's clock, so that the simulation's own work since `clock` costs it nothing.
static void resume_at(double clock) { offset = clock - cpu(); }

static void fail(const char* reason) {
  fprintf(stderr, "many-cores: %s\n", reason);
  _exit(1);
}

// Publishes this rank's clock, and wakes the rank that is furthest behind. True if that is this
// one.
static int publish(double clock) {
  slots[me].clock = clock;
  int last = 0;
  for (int rank = 1; rank < ranks; ++rank)
    if (slots[rank].clock < slots[last].clock) last = rank;
  if (last != me && atomic_exchange(&slots[last].is_waiting, 0)) sem_post(&slots[last].wake);
  return last == me;
}

// The rank does nothing more, until the launcher kills it.
static void hang(void) {
  publish(INFINITY);
  signal(SIGTERM, SIG_DFL);
  for (;;) pause();
}

// Goes on at `clock`, once no other rank is behind it.
static void go_on_at(double clock) {
  if (clock >= hangs_at) hang();
  for (slots[me].is_waiting = 1; !publish(clock); slots[me].is_waiting = 1)
    sem_wait(&slots[me].wake);
  slots[me].is_waiting = 0;
  resume_at(clock);
}

__attribute__((constructor)) static void load(void) {
  real_clock = dlsym(RTLD_NEXT, "clock_gettime");
  is_main = 1;
}

int clock_gettime(clockid_t clock_id, struct timespec* tp) {
  if (!real_clock) load();
  if (!is_main || (clock_id != CLOCK_MONOTONIC && clock_id != CLOCK_BOOTTIME))
    return real_clock(clock_id, tp);
  const double clock = now();
  if (slots && !keeps_turn) publish(clock);
  *tp = (struct timespec){(time_t)clock, (long)(1e9 * (clock - floor(clock)))};
  return 0;
}

int nanosleep(const struct timespec* requested_time, struct timespec* remaining) {
  if (!is_simulated())
    return clock_nanosleep(CLOCK_MONOTONIC, 0, requested_time, remaining) ? -1 : 0;
  go_on_at(now() + requested_time->tv_sec + 1e-9 * requested_time->tv_nsec);
  return 0;
}

// Open MPI yields whenever it finds nothing to do. A blocked rank looks again after 2% of its wait.
int sched_yield(void) {
  if (!is_simulated()) return ((int (*)(void))dlsym(RTLD_NEXT, "sched_yield"))();
  if (!is_polling) go_on_at(now() + fmin(1e-3, 5e-6 + (now() - waiting_since) / 50));
  return 0;
}

static char* setting(const char* name) {
  char* text = getenv(name);
  if (!text) fail("this library must be loaded by many-cores, under Open MPI");
  return text;
}

static void join(void) {
  const double start = fmax(now(), START_UP);
  me = (int)strtol(setting("OMPI_COMM_WORLD_RANK"), NULL, 10);
  ranks = (int)strtol(setting("OMPI_COMM_WORLD_SIZE"), NULL, 10);
  char* speeds = setting("MANY_CORES_SPEEDS");
  for (int rank = 0; rank <= me; ++rank) slowness = 1 / strtod(speeds, &speeds);
  char* moments = setting("MANY_CORES_HANGS_AT");
  for (int rank = 0; rank <= me; ++rank) hangs_at = strtod(moments, &moments);
  latency = strtod(setting("MANY_CORES_LATENCY"), NULL);
  seconds_per_byte = 8 / strtod(setting("MANY_CORES_BITS_PER_SECOND"), NULL);
  null_request = (long)dlsym(RTLD_DEFAULT, "ompi_request_null");
  type_size = dlsym(RTLD_NEXT, "MPI_Type_size");
  communicator_size = dlsym(RTLD_NEXT, "MPI_Comm_size");

  const size_t size = ranks * sizeof(Slot);
  const int file = open(setting("MANY_CORES_CLOCKS"), O_RDWR | O_CREAT, 0600);
  if (file < 0 || ftruncate(file, (off_t)size)) fail("cannot make the file of the clocks");
  slots = mmap(0, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (slots == MAP_FAILED) fail("cannot map the file of the clocks");
  close(file);
  sem_init(&slots[me].wake, 1, 0);
  go_on_at(start);
}

static void leave(void) {
  publish(INFINITY);
  slots = 0;
}
static void enter(int polls) {
  if (is_simulated()) go_on_at(waiting_since = now()), is_polling = polls;
}

static int size_of(int (*function)(long, int*), long handle) {
  int size = 0;
  function(handle, &size);
  return size;
}

static double bytes(long count, long type) { return (double)(int)count * size_of(type_size, type); }
static int ranks_in(long communicator) { return size_of(communicator_size, communicator); }

static double sum_of(const int* counts, long communicator) {
  double sum = 0;
  for (int rank = ranks_in(communicator); rank-- > 0;) sum += counts[rank];
  return sum;
}

// Charges a collective a latency for each level of its trees, and the bytes that cross each link.
static void charge(long communicator, int trees, double crossing) {
  const int size = ranks_in(communicator);
  if (size > 1) go_on_at(now() + trees * ceil(log2(size)) * latency + crossing * seconds_per_byte);
}

// Messages. MPI delivers them at once, and the lists in the slots decide when the program may know
// of it. Ranks are taken to be those of the world, and communicators are not told apart.

static int grow(int* count) {
  if (*count == MOST_MESSAGES) fail("too many messages are under way to one rank");
  return (*count)++;
}

#define ERASE(list, count, index) \
  memmove(&(list)[index], &(list)[(index) + 1], (--(count) - (index)) * sizeof *(list))

static int matches(const Message* message, int source, int tag) {
  return (source == ANY || source == message->source) && (tag == ANY || tag == message->tag);
}

static void send_receipt(const Message* message, double clock) {
  if (!message->request || message->source == me) return;
  Slot* sender = &slots[message->source];
  int kept = 0;
  for (int i = 0; i < sender->receipt_count; ++i)
    if (sender->receipts[i].arrival > clock) sender->receipts[kept++] = sender->receipts[i];
  sender->receipt_count = kept;
  sender->receipts[grow(&sender->receipt_count)] = (Receipt){message->request, clock + latency};
}

// Gives a message the next turn on this rank's link, and tells its receiver.
static void send_off(int to, int tag, long count, long type, long request) {
  if (!has_network() || to < 0 || to >= ranks) return;
  const double clock = now();
  Message message = {me, tag, request, waiting_since, 0, waiting_since};
  if (to != me) {
    const double start = fmax(sending_until, waiting_since);
    message.duration = bytes(count, type) * seconds_per_byte;
    message.head = start + latency;
    message.arrival = INFINITY;
    sending_until = start + message.duration;
  }
  Slot* slot = &slots[to];
  int i = 0;
  while (i < slot->receive_count &&
         !matches(&message, slot->receives[i].source, slot->receives[i].tag))
    ++i;
  if (i < slot->receive_count) {
    ERASE(slot->receives, slot->receive_count, i);
  } else {
    for (i = grow(&slot->message_count); i > 0 && slot->messages[i - 1].head > message.head; --i)
      slot->messages[i] = slot->messages[i - 1];
    slot->messages[i] = message;
  }
  resume_at(clock);
}

// Gives turns on this rank's link to the messages that have reached it. This cannot be done when
// they are sent: one that waits at its sender must not hold up another sender's later one.
static void let_messages_in(void) {
  for (int i = 0; i < slots[me].message_count; ++i) {
    Message* message = &slots[me].messages[i];
    if (message->head > waiting_since) break;
    if (isinf(message->arrival))
      message->arrival = receiving_until = fmax(receiving_until, message->head) + message->duration;
  }
}

// The index of the first message to this rank that matches, or -1.
static int find_message(int source, int tag) {
  for (int i = 0; i < slots[me].message_count; ++i)
    if (matches(&slots[me].messages[i], source, tag)) return i;
  return -1;
}

static int has_arrived(const Status* status) {
  const int i = find_message(status->source, status->tag);
  return i < 0 || slots[me].messages[i].arrival <= waiting_since;
}

static void take(int source, int tag) {
  if (!has_network() || source == NO_RANK) return;
  Slot* slot = &slots[me];
  let_messages_in();
  const int i = find_message(source, tag);
  if (i < 0) {
    slot->receives[grow(&slot->receive_count)] = (Receive){source, tag};
  } else {
    send_receipt(&slot->messages[i], waiting_since);
    ERASE(slot->messages, slot->message_count, i);
  }
  resume_at(waiting_since);
}

static int awaits_receipt(long request) {
  for (int i = 0; i < slots[me].receipt_count; ++i) {
    const Receipt* receipt = &slots[me].receipts[i];
    if (receipt->request == request && receipt->arrival > waiting_since) return 1;
  }
  return 0;
}

// NOLINTBEGIN(readability-identifier-naming): the names are MPI's.

// Finds only a message that has arrived. If MPI offers another, it is asked for those that have.
int MPI_Iprobe(int source, int tag, long communicator, int* found, Status* status) {
  static int (*real)(int, int, long, int*, Status*);
  if (!real) real = dlsym(RTLD_NEXT, "MPI_Iprobe");
  Status ignored;
  if (!status) status = &ignored;
  enter(1);
  keeps_turn = has_network();
  int error = real(source, tag, communicator, found, status);
  if (keeps_turn && slots[me].message_count > 0) {
    const double clock = now();
    let_messages_in();
    *found = !error && *found && has_arrived(status);
    for (int i = 0; !error && !*found && i < slots[me].message_count; ++i) {
      const Message* message = &slots[me].messages[i];
      if (message->head > waiting_since) break;
      if (message->arrival > waiting_since || !matches(message, source, tag)) continue;
      error = real(message->source, tag, communicator, found, status);
      *found = !error && *found && has_arrived(status);
    }
    resume_at(clock);
  }
  is_polling = keeps_turn = 0;
  return error;
}

int MPI_Test(long* request, int* is_done, Status* status) {
  static int (*real)(long*, int*, Status*);
  if (!real) real = dlsym(RTLD_NEXT, "MPI_Test");
  enter(1);
  *is_done = 0;
  const int error = has_network() && awaits_receipt(*request) ? 0 : real(request, is_done, status);
  is_polling = 0;
  return error;
}

// MPI is shown null requests in place of the sends whose receipts are still on their way.
int MPI_Testsome(int count, long* requests, int* done, int* indices, Status* statuses) {
  static int (*real)(int, long*, int*, int*, Status*);
  static long hidden[MOST_MESSAGES];
  static int places[MOST_MESSAGES];
  if (!real) real = dlsym(RTLD_NEXT, "MPI_Testsome");
  enter(1);
  int hidden_count = 0;
  if (has_network()) {
    for (int i = 0; i < count; ++i) {
      if (!awaits_receipt(requests[i])) continue;
      places[hidden_count] = i;
      hidden[hidden_count++] = requests[i];
      requests[i] = null_request;
    }
    resume_at(waiting_since);
  }
  const int error = real(count, requests, done, indices, statuses);
  for (int i = 0; i < hidden_count; ++i) requests[places[i]] = hidden[i];
  if (hidden_count > 0 && *done == UNDEFINED) *done = 0;
  is_polling = 0;
  return error;
}

// No call has more than twelve arguments, and all are passed as machine words.
// NOLINTBEGIN(performance-no-int-to-ptr)
#define WRAP(name, before, after)                                                                \
  int MPI_##name(long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, \
                 long k, long l) {                                                               \
    static int (*real)(long, long, long, long, long, long, long, long, long, long, long, long);  \
    if (!real) real = dlsym(RTLD_NEXT, "MPI_" #name);                                            \
    before;                                                                                      \
    const int status = real(a, b, c, d, e, f, g, h, i, j, k, l);                                 \
    after;                                                                                       \
    return status;                                                                               \
  }
#define WAITS(name) WRAP(name, enter(0), )
#define POLLS(name) WRAP(name, enter(1), is_polling = 0)
#define SENDS(name) WRAP(name, enter(0); send_off(d, e, b, c, 0), )
#define BEGINS_SEND(name, request) \
  WRAP(name, enter(0); keeps_turn = 1, send_off(d, e, b, c, request); keeps_turn = 0)
#define RECEIVES(name) WRAP(name, enter(0); take(d, e), )
#define COSTS(name, ...) WRAP(name, enter(0); if (has_network()) charge(__VA_ARGS__), )
#define BOTH_COST(name, other, ...) COSTS(name, __VA_ARGS__) COSTS(other, __VA_ARGS__)

// clang-format off
WRAP(Init, , join()) WRAP(Init_thread, , join()) WRAP(Finalize, leave(), )
SENDS(Send) SENDS(Ssend) BEGINS_SEND(Isend, 0) BEGINS_SEND(Issend, *(long*)g) RECEIVES(Recv) RECEIVES(Irecv)
BOTH_COST(Barrier, Ibarrier, a, 1, 0)
BOTH_COST(Bcast, Ibcast, e, 1, bytes(b, c))
BOTH_COST(Reduce, Ireduce, g, 1, bytes(c, d))
BOTH_COST(Allreduce, Iallreduce, f, 2, 2 * bytes(c, d) * (1 - 1.0 / ranks_in(f)))
BOTH_COST(Allgather, Iallgather, g, 1, bytes(e, f) * (ranks_in(g) - 1))
BOTH_COST(Allgatherv, Iallgatherv, h, 1, bytes(1, g) * sum_of((const int*)e, h))
POLLS(Improbe) POLLS(Testall) POLLS(Testany)
WAITS(Sendrecv) WAITS(Mrecv) WAITS(Probe) WAITS(Mprobe) WAITS(Wait) WAITS(Waitall) WAITS(Waitany)
WAITS(Gather) WAITS(Igather) WAITS(Gatherv) WAITS(Igatherv) WAITS(Scatter) WAITS(Scatterv)
WAITS(Alltoall) WAITS(Ialltoall) WAITS(Alltoallv) WAITS(Ialltoallv)
WAITS(Comm_dup) WAITS(Comm_split) WAITS(Comm_create) WAITS(Comm_create_group)
// NOLINTEND(performance-no-int-to-ptr)
// NOLINTEND(readability-identifier-naming)
