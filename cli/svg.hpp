#pragma once

#include <string>
#include <vector>

namespace zerodim::cli {

struct Point {
  double x = 0;
  double y = 0;
};

/// The part of the plane that a panel shows.
struct Window {
  Point centre;
  Point reach{1, 1};  ///< Half of the width and of the height.

  /// Holds `points` with a margin of `room` times their spread. Both axes have the same scale, unless
  /// `may_stretch` is set and the points lie far from that.
  static Window around(const std::vector<Point>& points, double room, bool may_stretch);
};

std::string svg_text(Point at, const std::string& text, const std::string& attributes = "");

/// A square with axes, whose methods return SVG elements.
class Panel {
 public:
  /// `corner` is the top left of the square, and `size` its side, in pixels.
  Panel(Point corner, double size, const Window& window) : corner_(corner), size_(size), window_(window) {}

  const Window& window() const { return window_; }
  Point pixel(Point point) const;

  std::string frame(const std::string& title, const std::string& x_label, const std::string& y_label) const;
  std::string dot(Point point, double radius, const std::string& style) const;
  /// Lines from points 0 to 1, 2 to 3, and so on.
  std::string segments(const std::vector<Point>& ends, const std::string& attributes) const;

 private:
  Point corner_;
  double size_;
  Window window_;
};

}  // namespace zerodim::cli
