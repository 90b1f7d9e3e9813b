#include "plot.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <fstream>
#include <system_error>

#include "common.hpp"
#include "curve.hpp"
#include "svg.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::cli {
namespace {

constexpr double kSide = 260;   // Of a variable's panel.
constexpr double kPitch = 340;  // From one panel to the next.
constexpr Point kOrigin{80, 100};

constexpr const char* kStyle =
    "<style>text{font-family:sans-serif;fill:#222}.tick{font-size:11px;fill:#555}"
    ".real{fill:#d55e00;stroke:#fff;stroke-width:.8}.complex{fill:#0072b2;fill-opacity:.65}"
    ".multiple{fill:none;stroke:#222}</style>\n<rect width='100%' height='100%' fill='#fff'/>\n";

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

std::string shortened(const std::string& text, std::size_t size) {
  return text.size() <= size ? text : text.substr(0, text.rfind(' ', size) + 1) + "...";
}

class Picture {
 public:
  Picture(const System& system, const Solution& solution) : system_(system), solution_(solution) {}

  std::string draw(const std::string& title) && {
    const std::size_t count = solution_.variables.size();
    std::size_t columns = std::clamp<std::size_t>(std::lround(std::ceil(std::sqrt(count))), 3, 8);
    std::size_t rows = (count + columns - 1) / columns;
    if (count == 2) {
      draw_curves();
      draw_variable(0, {kOrigin.x + 2 * kPitch, kOrigin.y}, kSide);
      draw_variable(1, {kOrigin.x + 2 * kPitch, kOrigin.y + kPitch}, kSide);
      rows = 2;
    } else if (count == 1) {
      draw_variable(0, kOrigin, kSide + kPitch);
      columns = rows = 2;
    } else {
      for (std::size_t k = 0; k < count; ++k) {
        const std::size_t row = k / columns;
        draw_variable(k,
                      {kOrigin.x + kPitch * static_cast<double>(k % columns),
                       kOrigin.y + kPitch * static_cast<double>(row)},
                      kSide);
      }
    }
    draw_legend();
    const std::string width = formatted("%.0f", kPitch * static_cast<double>(columns) + 40);
    const std::string height = formatted("%.0f", kPitch * static_cast<double>(rows) + 70 + extra_height_);
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height +
           "' viewBox='0 0 " + width + ' ' + height + "' font-size='13'>\n" + kStyle +
           svg_text({20, 28}, title, "font-size='15'") + body_ + "</svg>\n";
  }

 private:
  struct Mark {
    Point point;
    const Root* root;
  };

  void add_mark(std::vector<Mark>& marks, Point point, const Root& root) {
    if (std::abs(point.x) < 1e300 && std::abs(point.y) < 1e300) {
      marks.push_back({point, &root});
    } else {
      left_out_ = true;
    }
  }

  static std::vector<Point> points_of(const std::vector<Mark>& marks) {
    std::vector<Point> points;
    points.reserve(marks.size());
    for (const Mark& mark : marks) points.push_back(mark.point);
    return points;
  }

  /// Backwards, so that the real roots lie on top.
  void draw_marks(const Panel& panel, const std::vector<Mark>& marks) {
    const double radius = marks.size() > 300 ? 2 : marks.size() > 50 ? 3 : 4.5;
    for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark) {
      body_ += panel.dot(mark->point, radius, mark->root->is_real() ? "real" : "complex");
      if (mark->root->multiplicity() > 1) body_ += panel.dot(mark->point, radius + 3, "multiple");
    }
  }

  void draw_variable(std::size_t variable, Point corner, double side) {
    std::vector<Mark> marks;
    for (const Root& root : solution_.roots) {
      const std::complex<double> value = root[variable].to_complex();
      add_mark(marks, {value.real(), value.imag()}, root);
    }
    const Panel panel(corner, side, Window::around(points_of(marks), 0.1, false));
    body_ += panel.frame(solution_.variables[variable], "Re", "Im");
    draw_marks(panel, marks);
  }

  void draw_curves() {
    std::vector<Mark> marks;
    std::vector<Point> landmarks;  // Without real roots, the complex ones tell where the curves come close.
    for (const Root& root : solution_.roots) {
      const Point point{root[0].to_complex().real(), root[1].to_complex().real()};
      if (root.is_real()) add_mark(marks, point, root);
      const Point spread{std::abs(root[0].to_complex().imag()), std::abs(root[1].to_complex().imag())};
      if (!(std::abs(point.x) + std::abs(point.y) + spread.x + spread.y < 1e300)) continue;
      landmarks.push_back({point.x - spread.x, point.y - spread.y});
      landmarks.push_back({point.x + spread.x, point.y + spread.y});
    }
    const Window window = Window::around(marks.size() >= 2 ? points_of(marks) : landmarks, 0.75, true);
    const Panel panel(kOrigin, kSide + kPitch, window);
    body_ += panel.frame("Real curves", solution_.variables[0], solution_.variables[1]);
    constexpr std::array<const char*, 6> kColours{"#009e73", "#7b52ab", "#e69f00",
                                                  "#56b4e9", "#cc79a7", "#666"};
    const std::vector<Polynomial> equations = system_.equations();
    for (std::size_t k = 0; k < equations.size(); ++k) {
      const std::string colour = kColours[k % kColours.size()];
      const auto terms = equations[k].terms(solution_.variables);
      const bool real =
          std::all_of(terms.begin(), terms.end(), [](const auto& term) { return term.imag == "0"; });
      const std::vector<Point> ends = real ? trace_curve(terms, window, 300) : std::vector<Point>();
      body_ += panel.segments(ends, "stroke-width='1.8' stroke-linecap='round' stroke='" + colour + "'");
      extra_height_ += 20;
      const char* note = !real          ? "  (complex, not drawn)"
                         : ends.empty() ? "  (no change of sign in view)"
                                        : "";
      body_ +=
          svg_text({kOrigin.x, kOrigin.y + 2 * kPitch - 40 + extra_height_},
                   shortened(equations[k].to_string(), 90) + " = 0" + note, "style='fill:" + colour + "'");
    }
    draw_marks(panel, marks);
  }

  void draw_legend() {
    body_ +=
        "<circle class='real' cx='25' cy='48' r='4.5'/><circle class='complex' cx='125' cy='48' r='4.5'/>"
        "<circle class='multiple' cx='255' cy='48' r='6'/>\n" +
        svg_text({35, 52}, "real root") + svg_text({135, 52}, "complex root") +
        svg_text({267, 52}, "multiple");
    if (left_out_) body_ += svg_text({360, 52}, "Values beyond 1e300 are left out.");
  }

  const System& system_;
  const Solution& solution_;
  std::string body_;
  double extra_height_ = 0;
  bool left_out_ = false;
};

bool looks_like_svg(const std::string& bytes) {
  const std::size_t start = bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  return start != std::string::npos && bytes[start] == '<' && bytes.find("<svg") != std::string::npos &&
         bytes.find("<html") > bytes.find("<svg");
}

}  // namespace

void check_plot_path(const std::string& path, const std::string& input_path) {
  const auto refuse = [&](const std::string& cause) { throw InputError("--plot '" + path + "': " + cause); };
  struct stat target {};
  if (stat(path.c_str(), &target) != 0) {
    if (!path.ends_with(".svg") && !path.ends_with(".SVG"))
      refuse("the picture is an SVG, so its name must end in .svg");
    const std::string folder = path.substr(0, path.rfind('/') + 1) + '.';
    if (access(folder.c_str(), W_OK) != 0) refuse(std::generic_category().message(errno));
    return;
  }
  struct stat input {};
  const bool has_input =
      (input_path == "-" ? fstat(STDIN_FILENO, &input) : stat(input_path.c_str(), &input)) == 0;
  if (has_input && input.st_dev == target.st_dev && input.st_ino == target.st_ino)
    refuse("this is the input file");
  if (!S_ISREG(target.st_mode) ||
      !(target.st_size == 0 ? path.ends_with(".svg") : looks_like_svg(read_bytes(path, 4096)))) {
    refuse("this exists and is not an SVG picture; choose another name");
  }
  if (access(path.c_str(), W_OK) != 0) refuse(std::generic_category().message(errno));
}

void write_plot(const std::string& path, const System& system, const Solution& solution,
                const std::string& verdict) {
  const std::string picture = Picture(system, solution).draw(first_line(verdict));
  std::ofstream file(path, std::ios::binary);
  file << picture;
  file.close();
  if (!file) throw std::system_error(errno, std::generic_category(), "cannot write " + path);
}

}  // namespace zerodim::cli
