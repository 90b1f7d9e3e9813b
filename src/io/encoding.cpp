#include "io/encoding.hpp"

#include <algorithm>
#include <array>

namespace zerodim::core {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kReplacement = 0xFFFD;

char32_t byte_at(std::string_view bytes, std::size_t at) { return static_cast<unsigned char>(bytes[at]); }

bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

Character windows_character(char32_t byte) {
  constexpr std::u16string_view kBeforeLatin1 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  return {byte < 0xA0 ? kBeforeLatin1[byte - 0x80] : byte, 1};
}

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;

  char32_t unit(std::string_view bytes, std::size_t at) const {
    char32_t code = 0;
    for (std::size_t k = 0; k < width; ++k) {
      code = code << 8U | byte_at(bytes, at + (big_endian ? k : width - 1 - k));
    }
    return code;
  }

  Character first(std::string_view bytes) const {
    if (width == 1) return first_character(bytes);
    if (bytes.size() < width) return {kReplacement, bytes.size()};
    const char32_t code = unit(bytes, 0);
    if (width == 2 && code >> 10U == 0x36 && bytes.size() >= 4 && unit(bytes, 2) >> 10U == 0x37) {
      return {0x10000 + ((code & 0x3FFU) << 10U) + (unit(bytes, 2) & 0x3FFU), 4};
    }
    return {is_surrogate(code) || code > 0x10FFFF ? kReplacement : code, width};
  }
};

/// By the byte-order mark, or else by which reading finds the most ASCII, as equations mostly are.
Encoding detect(std::string_view bytes) {
  constexpr std::array<Encoding, 4> kWide{{{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const Encoding& wide : kWide) {
    if (bytes.size() >= wide.width && wide.unit(bytes, 0) == kByteOrderMark) return wide;
  }
  if (bytes.find('\0') == std::string_view::npos) return {};
  Encoding best;
  std::size_t most = bytes.size() / 8;
  for (const Encoding& wide : kWide) {
    std::size_t covered = 0;
    for (std::size_t at = 0; at + wide.width <= bytes.size(); at += wide.width) {
      const char32_t code = wide.unit(bytes, at);
      if (code != 0 && code < 0x80) covered += wide.width;
    }
    if (covered > most) {
      best = wide;
      most = covered;
    }
  }
  return best;
}

char32_t plain_form(char32_t code) {
  const auto among = [code](std::u32string_view list) {
    return list.find(code) != std::u32string_view::npos;
  };
  if (code < 0x80) return code == '\f' || code == '\v' || code == 0x1A ? ' ' : code;
  if (code >= 0x2000 && code <= 0x200F) return ' ';
  if (among(U"\u00A0\u00AD\u202F\u205F\u2060\u2061\u3000\uFEFF")) return ' ';
  if (among(U"\u0085\u2028\u2029")) return '\n';
  if (among(U"−‐‑‒–—﹣")) return '-';
  if (among(U"·×⋅∙∗⨯✕\u2062")) return '*';
  if (among(U"÷∕⁄")) return '/';
  if (among(U"ˆ")) return '^';
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';  // Full-width forms.
  if (code == U'ℎ') return 'h';                                      // The gap in the italic alphabet below.
  if (code >= 0x1D6A8 && code <= 0x1D7C9) {                          // Typeset Greek.
    constexpr std::u32string_view kGreek = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    return kGreek[(code - 0x1D6A8) % kGreek.size()];
  }
  if (code >= 0x1D400 && code <= 0x1D6A3) {  // The bold and italic letters of typeset formulas.
    const char32_t letter = (code - 0x1D400) % 52;
    return letter < 26 ? 'A' + letter : 'a' + letter - 26;
  }
  return code;
}

void append_utf8(std::string& text, char32_t code) {
  const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[tail] | code >> (6 * tail));
  for (unsigned k = tail; k-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * k) & 0x3FU));
}

/// Text copied from a terminal may hold codes such as ESC [ 1 ; 32 m.
std::string without_colours(std::string_view text) {
  std::string result;
  for (std::size_t start = text.find("\033["); start != std::string_view::npos; start = text.find("\033[")) {
    const std::size_t end = text.find_first_not_of("0123456789;", start + 2);
    if (end == std::string_view::npos || (text[end] != 'm' && text[end] != 'K')) break;
    result += text.substr(0, start);
    text.remove_prefix(end + 1);
  }
  return result.append(text);
}

}  // namespace

Character first_character(std::string_view text) {
  const char32_t lead = byte_at(text, 0);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return windows_character(lead);
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t k = 1; k < size; ++k) {
    if (byte_at(text, k) >> 6U != 2) return windows_character(lead);
    code = code << 6U | (byte_at(text, k) & 0x3FU);
  }
  constexpr std::array<char32_t, 3> kSmallest{0x80, 0x800, 0x10000};
  if (code < kSmallest[size - 2] || code > 0x10FFFF || is_surrogate(code)) return windows_character(lead);
  return {code, size};
}

std::string decode_text(std::string_view bytes) {
  const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);

  const Encoding encoding = detect(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  char32_t previous = 0;
  while (!bytes.empty()) {
    const Character next = encoding.first(bytes);
    bytes.remove_prefix(next.bytes);
    const bool is_mark = next.code == kByteOrderMark && (text.empty() || text.back() == '\n');
    // CR CR LF is one line end too: it is what converting CR LF once more gives.
    const bool is_doubled = next.code == '\r' && bytes.starts_with("\r\n") && encoding.width == 1;
    if (is_mark || is_doubled) continue;
    if (next.code != '\n' || previous != '\r')
      append_utf8(text, next.code == '\r' ? '\n' : plain_form(next.code));
    previous = next.code;
  }
  return without_colours(text);
}

}  // namespace zerodim::core
