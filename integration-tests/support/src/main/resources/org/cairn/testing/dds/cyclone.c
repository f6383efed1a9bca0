// Relays serialised messages between standard input and output and Cyclone DDS. DdsPeer has the protocol.
#define _GNU_SOURCE
#include <dds/dds.h>
#include <dds/ddsi/ddsi_serdata.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WRITERS = 256, MAX_NAME = 256 };

static char names[MAX_WRITERS][MAX_NAME];
static dds_entity_t writers[MAX_WRITERS];
static const struct ddsi_sertype *types[MAX_WRITERS];
static int writer_count;
static size_t shown_bytes;

static void fail(const char *what, const char *name) {
  fprintf(stderr, "%s %s\n", what, name);
  exit(1);
}

static void received(dds_entity_t reader, void *topic) {
  struct ddsi_serdata *sample;
  dds_sample_info_t info;
  while (dds_takecdr(reader, &sample, 1, &info, DDS_ANY_STATE) == 1) {
    if (info.valid_data) {
      ddsrt_iovec_t bytes;
      struct ddsi_serdata *held = ddsi_serdata_to_ser_ref(sample, 0, ddsi_serdata_size(sample), &bytes);
      flockfile(stdout);
      printf("data %s 0 ", (const char *)topic);
      for (size_t at = 0; at < bytes.iov_len && at < shown_bytes; at++) {
        unsigned byte = ((const unsigned char *)bytes.iov_base)[at];
        putchar_unlocked("0123456789abcdef"[byte >> 4]);
        putchar_unlocked("0123456789abcdef"[byte & 15]);
      }
      puts("");
      fflush(stdout);
      funlockfile(stdout);
      ddsi_serdata_to_ser_unref(held, &bytes);
    }
    ddsi_serdata_unref(sample);
  }
}

static void matched(dds_entity_t writer, const dds_publication_matched_status_t status, void *topic) {
  (void)writer;
  printf("readers %s %u\n", (const char *)topic, status.current_count);
  fflush(stdout);
}

// idlc names a type's descriptor after the type, with one underscore for each pair of colons.
static const dds_topic_descriptor_t *descriptor(const char *type) {
  char symbol[2 * MAX_NAME];
  size_t length = 0;
  for (const char *at = type; *at; at += *at == ':' ? 2 : 1) {
    symbol[length++] = *at == ':' ? '_' : *at;
  }
  strcpy(symbol + length, "_desc");
  const dds_topic_descriptor_t *found = dlsym(RTLD_DEFAULT, symbol);
  if (!found) {
    fail("ros.idl lacks", type);
  }
  return found;
}

// Version 0.10 tells a topic's serialiser only through a sample, so one is passed within a partition of its own.
static const struct ddsi_sertype *serialiser(dds_entity_t participant, dds_entity_t topic, const char *type) {
  dds_qos_t *apart = dds_create_qos();
  dds_qset_partition1(apart, "apart");
  dds_qset_data_representation(apart, 1, (dds_data_representation_id_t[]){DDS_DATA_REPRESENTATION_XCDR1});
  dds_entity_t subscriber = dds_create_subscriber(participant, apart, NULL);
  dds_entity_t publisher = dds_create_publisher(participant, apart, NULL);
  dds_entity_t reader = dds_create_reader(subscriber, topic, apart, NULL);
  void *blank = calloc(1, descriptor(type)->m_size);
  struct ddsi_serdata *sample;
  dds_sample_info_t info;
  if (dds_write(dds_create_writer(publisher, topic, apart, NULL), blank) < 0 ||
      dds_takecdr(reader, &sample, 1, &info, DDS_ANY_STATE) != 1) {
    fail("cannot serialise", type);
  }
  free(blank);
  dds_delete(publisher);
  dds_delete(subscriber);
  dds_delete_qos(apart);
  return sample->type;
}

static void open_endpoint(dds_entity_t participant, bool writes, const char *name, const char *type, const char *flags) {
  dds_entity_t topic = dds_create_topic(participant, descriptor(type), name, NULL, NULL);
  dds_qos_t *qos = dds_create_qos();
  bool latched = strchr(flags, 'L');
  dds_qset_reliability(qos, strchr(flags, 'R') ? DDS_RELIABILITY_RELIABLE : DDS_RELIABILITY_BEST_EFFORT, DDS_SECS(1));
  dds_qset_durability(qos, latched ? DDS_DURABILITY_TRANSIENT_LOCAL : DDS_DURABILITY_VOLATILE);
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, latched ? 1 : 100);
  dds_qset_data_representation(qos, 1, (dds_data_representation_id_t[]){DDS_DATA_REPRESENTATION_XCDR1});
  dds_listener_t *listener = dds_create_listener(strdup(name));
  dds_lset_data_available(listener, received);
  dds_lset_publication_matched(listener, matched);
  dds_entity_t endpoint = (writes ? dds_create_writer : dds_create_reader)(participant, topic, qos, listener);
  if (endpoint < 0 || writer_count == MAX_WRITERS) {
    fail("cannot open", name);
  }
  if (writes) {
    snprintf(names[writer_count], MAX_NAME, "%s", name);
    types[writer_count] = serialiser(participant, topic, type);
    writers[writer_count++] = endpoint;
  }
  dds_delete_listener(listener);
  dds_delete_qos(qos);
}

static int digit(char hex) { return hex <= '9' ? hex - '0' : hex - 'a' + 10; }

static void write_hex(const char *name, char *hex) {
  size_t size = strlen(hex) / 2;
  for (size_t at = 0; at < size; at++) {
    hex[at] = (char)(digit(hex[2 * at]) << 4 | digit(hex[2 * at + 1]));
  }
  for (int index = 0; index < writer_count; index++) {
    if (strcmp(names[index], name) == 0) {
      ddsrt_iovec_t bytes = {.iov_base = hex, .iov_len = size};
      struct ddsi_serdata *sample = ddsi_serdata_from_ser_iov(types[index], SDK_DATA, 1, &bytes, size);
      if (!sample || dds_writecdr(writers[index], sample) < 0) {
        fail("cannot write", name);
      }
    }
  }
}

int main(int count, char **arguments) {
  dds_entity_t participant = count == 3 ? dds_create_participant((dds_domainid_t)atoi(arguments[1]), NULL, NULL) : -1;
  if (participant < 0) {
    fail("cannot join", "the domain");
  }
  shown_bytes = strtoul(arguments[2], NULL, 10);
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stdin) > 0) {
    const char *verb = strtok(line, " \n");
    const char *name = strtok(NULL, " \n");
    char *rest = strtok(NULL, " \n");
    if (strcmp(verb, "write") == 0) {
      write_hex(name, rest);
    } else {
      open_endpoint(participant, strcmp(verb, "publish") == 0, name, rest, strtok(NULL, " \n"));
    }
  }
  free(line);
  return dds_delete(participant) < 0;
}
