/* A SoapySDR module with a HackRF's traps: a plain gain above 23 dB turns its amplifier on, it
 * sends only whole packets, and what is still queued at the stop is never sent. Its writes are
 * short, and time out now and then. What it sends goes to the file "sent", and what it is told to
 * "told".
 *
 * Its arguments: format and scale, the native ones; rate, which it then reports whatever it is
 * asked; paced, to take samples in real time; and fault, something to go wrong. */
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.hpp>
#include <SoapySDR/Registry.hpp>
#include <algorithm>
#include <chrono>
#include <fstream>
#include <iomanip>
#include <stdexcept>
#include <thread>

namespace
{

using Clock = std::chrono::steady_clock;
using SoapySDR::Kwargs;
using SoapySDR::Range;
using SoapySDR::Stream;

const size_t PACKET = 8192;
const std::chrono::milliseconds QUEUE_TIME(20);

class StandIn : public SoapySDR::Device
{
  public:
    explicit StandIn(const Kwargs &given) : args(given)
    {
        args.insert({{"format", "CS8"}, {"scale", "128"}, {"fault", ""}});
    }
    ~StandIn() override
    {
        tell("unmade", "");
    }

    size_t getNumChannels(int) const override
    {
        return has("receiver") ? 0 : 1;
    }
    std::string getNativeStreamFormat(int, size_t, double &scale) const override
    {
        scale = std::stod(args.at("scale"));
        return args.at("format");
    }

    void setSampleRate(int, size_t, double hz) override
    {
        rate_hz = args.count("rate") ? std::stod(args["rate"]) : hz;
    }
    double getSampleRate(int, size_t) const override
    {
        return rate_hz;
    }
    SoapySDR::RangeList getBandwidthRange(int, size_t) const override
    {
        return {{9e6, 9e6}, {10e6, 10e6}, {12e6, 12e6}, {20e6, 20e6}};
    }
    void setBandwidth(int, size_t, double hz) override
    {
        tell("filter", hz);
    }
    SoapySDR::RangeList getFrequencyRange(int, size_t) const override
    {
        return {{10e6, 6e9}};
    }
    void setFrequency(int, size_t, double hz, const Kwargs &) override
    {
        tell("frequency", centre_hz = has("mistuned") ? 100e6 : hz);
    }
    double getFrequency(int, size_t) const override
    {
        return centre_hz;
    }
    std::vector<std::string> listAntennas(int, size_t) const override
    {
        return {"BAND1", "BAND2"};
    }
    void setAntenna(int, size_t, const std::string &name) override
    {
        tell("antenna", name);
    }

    std::vector<std::string> listGains(int, size_t) const override
    {
        return {"AMP", "VGA"};
    }
    Range getGainRange(int, size_t, const std::string &name) const override
    {
        return {0, name == "AMP" ? 14.0 : 47.0};
    }
    void setGain(int, size_t, const std::string &name, double db) override
    {
        gains[name] = db;
    }
    void setGain(int, size_t, double db) override
    {
        gains = {{"AMP", db > 23 ? 14 : 0}, {"VGA", db > 23 ? db - 14 : db}};
    }

    Stream *setupStream(int, const std::string &format, const std::vector<size_t> &,
                        const Kwargs &) override
    {
        tell("format", format);
        sample_bytes = SoapySDR::formatToSize(format);
        return reinterpret_cast<Stream *>(this);
    }
    void closeStream(Stream *) override
    {
        tell("closed", "");
    }
    size_t getStreamMTU(Stream *) const override
    {
        return PACKET;
    }

    int activateStream(Stream *, int, long long, size_t) override
    {
        tell("on", "AMP " + std::to_string(int(gains["AMP"])) + " VGA " +
                       std::to_string(int(gains["VGA"])));
        sent.open("sent", std::ios::binary);
        started = Clock::now();
        return 0;
    }

    int deactivateStream(Stream *, int, long long) override
    {
        if (Clock::now() - last_write > QUEUE_TIME)
            send_all_but(0);
        sent.close();
        tell("off", "");
        return 0;
    }

    int writeStream(Stream *, const void *const *buffers, size_t count, int &flags, long long,
                    long timeout_us) override
    {
        if (++writes > 300 && has("vanishes"))
            throw std::runtime_error("no such device");
        if (writes > 300 && has("stalls"))
            std::this_thread::sleep_for(std::chrono::microseconds(timeout_us));
        if (writes % 17 == 0 || (writes > 300 && has("stalls")))
            return SOAPY_SDR_TIMEOUT;
        size_t taken = std::min(count, 1 + writes * 2749 % PACKET);
        if (flags & SOAPY_SDR_END_BURST && taken == count)
            tell("end of burst", "");
        queue.append(static_cast<const char *>(buffers[0]), taken * sample_bytes);
        send_all_but(4);
        total += static_cast<double>(taken);
        if (args.count("paced"))
            std::this_thread::sleep_until(started + std::chrono::duration<double>(total / rate_hz));
        last_write = Clock::now();
        return int(taken);
    }

    int readStreamStatus(Stream *, size_t &, int &, long long &, long) override
    {
        return !has("underflows") ? SOAPY_SDR_NOT_SUPPORTED
               : underflows++ < 3 ? SOAPY_SDR_UNDERFLOW
                                  : SOAPY_SDR_TIMEOUT;
    }

  private:
    bool has(const char *fault) const
    {
        return args.at("fault") == fault;
    }

    template <typename Value> static void tell(const char *what, Value value)
    {
        std::ofstream("told", std::ios::app)
            << what << ' ' << std::setprecision(12) << value << '\n';
    }

    void send_all_but(size_t packets)
    {
        size_t bytes = PACKET * sample_bytes;
        for (; queue.size() >= (packets + 1) * bytes; queue.erase(0, bytes))
            sent.write(queue.data(), long(bytes));
    }

    Kwargs args;
    std::map<std::string, double> gains = {{"AMP", 14}, {"VGA", 47}};
    double rate_hz = 0, centre_hz = 0, total = 0;
    size_t sample_bytes = 0, writes = 0, underflows = 0;
    std::string queue;
    std::ofstream sent;
    Clock::time_point started, last_write;
};

SoapySDR::KwargsList find(const Kwargs &)
{
    return {{{"serial", "0001"}, {"label", "Stand-in"}}};
}

SoapySDR::Device *make(const Kwargs &args)
{
    return new StandIn(args);
}

const SoapySDR::Registry registry("hackrf", find, make, SOAPY_SDR_ABI_VERSION);

} // namespace
