// The job of `uwd simulate` with IT++: its random numbers, matrices and sphere decoder.
//
//     itpp WEIGHTS.txt GROUP_SIZE M R SNR N    prints seconds and error rates for N codewords
//
// Groups are runs of GROUP_SIZE weights, and each is decoded apart.

#include <itpp/itcomm.h>

#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

using namespace itpp;

struct Code {
  int symbols, slots, antennas;
  // The weights one above another, so that one product fades them all.
  cmat stacked;
};

// Scaled so that an entry has average energy 1 with symbols of energy 1, as ND_UPAM's are.
static Code read_code(const char *path) {
  std::ifstream file(path);
  Code code;
  file >> code.symbols >> code.slots >> code.antennas;
  code.stacked.set_size(code.symbols * code.slots, code.antennas);
  double energy = 0;
  for (int row = 0; row < code.stacked.rows(); row++) {
    for (int column = 0; column < code.antennas; column++) {
      double re, im;
      file >> re >> im;
      code.stacked(row, column) = {re, im};
      energy += re * re + im * im;
    }
  }
  code.stacked *= std::sqrt(code.slots * code.antennas / energy);
  return code;
}

// Each group's real channel, with one column for each of its symbols.
static void fill_channels(const Code &code, const cmat &faded, std::vector<mat> &channels) {
  const int size = channels[0].cols();
  for (int symbol = 0; symbol < code.symbols; symbol++) {
    int row = 0;
    for (int antenna = 0; antenna < faded.cols(); antenna++) {
      for (int slot = 0; slot < code.slots; slot++) {
        const std::complex<double> gain = faded(symbol * code.slots + slot, antenna);
        channels[symbol / size](row++, symbol % size) = gain.real();
        channels[symbol / size](row++, symbol % size) = gain.imag();
      }
    }
  }
}

int main(int count, char **arguments) {
  if (count != 7) return 2;
  const Code code = read_code(arguments[1]);
  const int size = std::stoi(arguments[2]), pam = std::stoi(arguments[3]);
  const int receive = std::stoi(arguments[4]), total = std::stoi(arguments[6]);
  const double deviation = std::sqrt(code.antennas / inv_dB(std::stod(arguments[5])) / 2);
  const int groups = code.symbols / size, bits = size * levels2bits(pam);
  const int dimensions = 2 * code.slots * receive;

  RNG_reset(1);
  ND_UPAM modem(size, pam);
  std::vector<mat> channels(groups, mat(dimensions, size));
  std::vector<bvec> sent(groups);
  QLLRvec decided;
  long bit_errors = 0, codeword_errors = 0;
  const std::clock_t start = std::clock();
  for (int codeword = 0; codeword < total; codeword++) {
    fill_channels(code, code.stacked * randn_c(code.antennas, receive), channels);
    vec received = deviation * randn(dimensions);
    for (int group = 0; group < groups; group++) {
      sent[group] = randb(bits);
      received += channels[group] * modem.modulate_bits(sent[group]);
    }
    const long before = bit_errors;
    for (int group = 0; group < groups; group++) {
      // The search shrinks its radius as it goes, so a wide one costs nothing and never restarts.
      if (modem.sphere_decoding(received, channels[group], 1e3, 1e6, 2, decided) != 0) return 1;
      for (int bit = 0; bit < bits; bit++) {
        bit_errors += (decided(bit) < 0) != (sent[group](bit) == bin(1));
      }
    }
    codeword_errors += bit_errors > before;
  }
  const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
  std::printf("{\"seconds\": %g, \"codewords\": %d, \"ber\": %g, \"cer\": %g}\n", seconds,
              total, double(bit_errors) / total / groups / bits, double(codeword_errors) / total);
}
