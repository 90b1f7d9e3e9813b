#include "svg.hpp"

#include <algorithm>
#include <cmath>

#include "common.hpp"

namespace zerodim::cli {
namespace {

std::string coordinates(Point pixel) { return formatted("%.1f ", pixel.x) + formatted("%.1f", pixel.y); }

/// Three to six round values in the range.
std::vector<double> ticks(double centre, double reach) {
  const double unit = std::pow(10, std::floor(std::log10(reach / 1.5)));
  const double ratio = reach / 1.5 / unit;
  const double step = unit * (ratio >= 5 ? 5 : ratio >= 2 ? 2 : 1);
  std::vector<double> values;
  const double first = std::ceil((centre - reach) / step);
  for (int k = 0; k < 10 && (first + k) * step <= centre + reach; ++k)
    values.push_back((first + k) * step + 0.0);
  return values;
}

std::string tick_label(double value) { return formatted("%.6g", value); }

}  // namespace

Window Window::around(const std::vector<Point>& points, double room, bool may_stretch) {
  if (points.empty()) return {{}, {3, 3}};
  Point low = points[0];
  Point high = points[0];
  for (const Point& point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  const auto reach = [room](double from, double to) {
    const double size = std::max(std::abs(from), std::abs(to));
    // Closer points than this would need more digits than a label has.
    return to - from > 1e-4 * size ? (to - from) * (0.5 + room) : size > 1e-290 ? size * 1.3 : 0;
  };
  Window window{{(low.x + high.x) / 2, (low.y + high.y) / 2}, {reach(low.x, high.x), reach(low.y, high.y)}};
  const auto [small, large] = std::minmax({window.reach.x, window.reach.y});
  if (small < 1e-290 || !may_stretch || large < 10 * small)
    window.reach = large < 1e-290 ? Point{1.5, 1.5} : Point{large, large};
  return window;
}

std::string svg_text(Point at, const std::string& text, const std::string& attributes) {
  std::string element = formatted("<text x='%.1f' ", at.x) + formatted("y='%.1f' ", at.y) + attributes + '>';
  for (const char c : text) element += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
  return element + "</text>\n";
}

Point Panel::pixel(Point point) const {
  return {corner_.x + size_ / 2 * (1 + (point.x - window_.centre.x) / window_.reach.x),
          corner_.y + size_ / 2 * (1 - (point.y - window_.centre.y) / window_.reach.y)};
}

std::string Panel::frame(const std::string& title, const std::string& x_label,
                         const std::string& y_label) const {
  const Point low{window_.centre.x - window_.reach.x, window_.centre.y - window_.reach.y};
  const Point high{window_.centre.x + window_.reach.x, window_.centre.y + window_.reach.y};
  const auto grid = [](double value) { return value == 0 ? "stroke='#999'" : "stroke='#e6e6e6'"; };
  std::string text;
  const std::vector<double> columns = ticks(window_.centre.x, window_.reach.x);
  const bool crowded = std::any_of(columns.begin(), columns.end(), [&](double x) {
    return static_cast<double>(columns.size() * (tick_label(x).size() + 1)) * 7 > size_;
  });
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const double x = columns[k];
    text += segments({{x, low.y}, {x, high.y}}, grid(x));
    if (crowded && k % 2 == 1) continue;
    text += svg_text({pixel({x, low.y}).x, corner_.y + size_ + 15}, tick_label(x),
                     "class='tick' text-anchor='middle'");
  }
  for (const double y : ticks(window_.centre.y, window_.reach.y)) {
    text += segments({{low.x, y}, {high.x, y}}, grid(y));
    text +=
        svg_text({corner_.x - 5, pixel({low.x, y}).y + 4}, tick_label(y), "class='tick' text-anchor='end'");
  }
  text += "<path fill='none' stroke='#555' d='M" + coordinates(corner_) + formatted("h%.0f", size_) +
          formatted("v%.0f", size_) + formatted("h-%.0fz'/>\n", size_);
  const double middle = corner_.x + size_ / 2;
  return text + svg_text({middle, corner_.y - 9}, title, "font-weight='bold' text-anchor='middle'") +
         svg_text({middle, corner_.y + size_ + 32}, x_label, "text-anchor='middle'") +
         svg_text({corner_.x - 5, corner_.y - 9}, y_label, "text-anchor='end'");
}

std::string Panel::dot(Point point, double radius, const std::string& style) const {
  const Point at = pixel(point);
  return "<circle class='" + style + formatted("' cx='%.1f'", at.x) + formatted(" cy='%.1f'", at.y) +
         formatted(" r='%.1f'/>\n", radius);
}

std::string Panel::segments(const std::vector<Point>& ends, const std::string& attributes) const {
  if (ends.empty()) return "";
  std::string text = "<path fill='none' " + attributes + " d='";
  for (std::size_t k = 0; k < ends.size(); ++k)
    text += (k % 2 == 0 ? 'M' : 'L') + coordinates(pixel(ends[k]));
  return text + "'/>\n";
}

}  // namespace zerodim::cli
