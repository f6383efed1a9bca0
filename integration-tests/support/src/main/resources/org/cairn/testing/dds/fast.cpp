// Relays serialised messages between standard input and output and Fast DDS. DdsPeer has the protocol.
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>

#include <cstring>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/DataWriterListener.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/DataReaderListener.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <iostream>
#include <map>
#include <queue>
#include <set>

using namespace eprosima::fastdds::dds;
namespace rtps = eprosima::fastrtps::rtps;

namespace {

std::mutex lock;
size_t shown_bytes;
std::set<rtps::GUID_t> own_writers;
// The requests that await a reply, by the topic of that reply.
std::map<std::string, std::queue<rtps::SampleIdentity>> unanswered;

// A message is the string of its serialised bytes.
struct Bytes : TopicDataType {
  explicit Bytes(const std::string &type) {
    setName(type.c_str());
    m_typeSize = 1024;
    m_isGetKeyDefined = false;
  }
  bool serialize(void *data, rtps::SerializedPayload_t *payload) override {
    const auto &bytes = *static_cast<std::string *>(data);
    std::memcpy(payload->data, bytes.data(), bytes.size());
    payload->length = static_cast<uint32_t>(bytes.size());
    payload->encapsulation = CDR_LE;
    return true;
  }
  bool deserialize(rtps::SerializedPayload_t *payload, void *data) override {
    static_cast<std::string *>(data)->assign(payload->data, payload->data + payload->length);
    return true;
  }
  std::function<uint32_t()> getSerializedSizeProvider(void *data) override {
    return [data] { return static_cast<uint32_t>(static_cast<std::string *>(data)->size()); };
  }
  void *createData() override { return new std::string; }
  void deleteData(void *data) override { delete static_cast<std::string *>(data); }
  bool getKey(void *, rtps::InstanceHandle_t *, bool) override { return false; }
};

struct Listener : DataReaderListener, DataWriterListener {
  void on_data_available(DataReader *reader) override {
    std::string bytes;
    SampleInfo info;
    while (reader->take_next_sample(&bytes, &info) == ReturnCode_t::RETCODE_OK) {
      std::string hex;
      for (unsigned char byte : bytes.substr(0, shown_bytes)) {
        hex += "0123456789abcdef"[byte >> 4];
        hex += "0123456789abcdef"[byte & 15];
      }
      std::lock_guard<std::mutex> guard(lock);
      const auto &request = info.related_sample_identity;
      const std::string topic = reader->get_topicdescription()->get_name();
      if (info.valid_data && topic.rfind("rq/", 0) == 0) {
        unanswered["rr" + topic.substr(2, topic.rfind("Request") - 2) + "Reply"].push(info.sample_identity);
      }
      if (info.valid_data) {
        std::cout << "data " << topic << ' '
                  << (own_writers.count(request.writer_guid()) ? request.sequence_number().to64long() : 0) << ' ' << hex
                  << std::endl;
      }
    }
  }
  void on_publication_matched(DataWriter *writer, const PublicationMatchedStatus &status) override {
    std::lock_guard<std::mutex> guard(lock);
    std::cout << "readers " << writer->get_topic()->get_name() << ' ' << status.current_count << std::endl;
  }
} listener;

// Unicast on the loopback address alone.
DomainParticipantQos on_loopback() {
  DomainParticipantQos qos;
  auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
  udp->interfaceWhiteList.emplace_back("127.0.0.1");
  udp->maxInitialPeersRange = 16;
  qos.transport().use_builtin_transports = false;
  qos.transport().user_transports.push_back(udp);
  rtps::Locator_t loopback;
  rtps::IPLocator::setIPv4(loopback, "127.0.0.1");
  qos.wire_protocol().builtin.metatrafficUnicastLocatorList.push_back(loopback);
  qos.wire_protocol().builtin.initialPeersList.push_back(loopback);
  return qos;
}

template <typename Qos> Qos with(Qos qos, const std::string &flags) {
  bool latched = flags.find('L') != std::string::npos;
  qos.reliability().kind = flags.find('R') != std::string::npos ? RELIABLE_RELIABILITY_QOS : BEST_EFFORT_RELIABILITY_QOS;
  qos.durability().kind = latched ? TRANSIENT_LOCAL_DURABILITY_QOS : VOLATILE_DURABILITY_QOS;
  qos.history().depth = latched ? 1 : 100;
  qos.endpoint().history_memory_policy = rtps::PREALLOCATED_WITH_REALLOC_MEMORY_MODE;
  qos.data_sharing().off();
  return qos;
}

int digit(char hex) { return hex <= '9' ? hex - '0' : hex - 'a' + 10; }

} // namespace

int main(int count, char **arguments) {
  auto *factory = DomainParticipantFactory::get_instance();
  auto *participant = count == 3 ? factory->create_participant(std::stoi(arguments[1]), on_loopback()) : nullptr;
  if (!participant) {
    std::cerr << "cannot join the domain\n";
    return 1;
  }
  shown_bytes = std::stoul(arguments[2]);
  auto *publisher = participant->create_publisher(PUBLISHER_QOS_DEFAULT);
  auto *subscriber = participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT);
  std::map<std::string, Topic *> topics;
  std::map<std::string, DataWriter *> writers;
  std::cin.tie(nullptr);
  for (std::string verb, name, rest, flags; std::cin >> verb >> name >> rest;) {
    if (verb == "write") {
      std::string bytes;
      for (size_t at = 0; at + 1 < rest.size(); at += 2) {
        bytes += static_cast<char>(digit(rest[at]) << 4 | digit(rest[at + 1]));
      }
      rtps::WriteParams params;
      if (name.rfind("rr/", 0) == 0) {
        std::lock_guard<std::mutex> guard(lock);
        params.related_sample_identity(unanswered.at(name).front());
        unanswered.at(name).pop();
      }
      writers.at(name)->write(&bytes, params);
      continue;
    }
    std::cin >> flags;
    if (participant->find_type(rest).empty()) {
      TypeSupport(new Bytes(rest)).register_type(participant);
    }
    auto *&topic = topics[name];
    topic = topic ? topic : participant->create_topic(name, rest, TOPIC_QOS_DEFAULT);
    if (verb == "publish") {
      auto qos = with(DATAWRITER_QOS_DEFAULT, flags);
      qos.reliable_writer_qos().times.heartbeatPeriod = {0, 100000000};
      writers[name] = publisher->create_datawriter(topic, qos, &listener);
      std::lock_guard<std::mutex> guard(lock);
      own_writers.insert(writers[name]->guid());
    } else {
      subscriber->create_datareader(topic, with(DATAREADER_QOS_DEFAULT, flags), &listener);
    }
  }
  participant->delete_contained_entities();
  factory->delete_participant(participant);
}
