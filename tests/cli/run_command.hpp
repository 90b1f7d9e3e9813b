#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <sstream>
#include <string>

#include "../common/scratch_folder.hpp"

namespace zerodim {

/// Runs shell lines in a folder of its own, with the built command on the path as `zerodim`.
class CommandTest : public testing::Test {
 protected:
  struct Outcome {
    int status;
    std::string out;
    std::string err;
  };

  void write(const std::string& name, const std::string& text) const { folder_.write('/' + name, text); }
  std::string read(const std::string& name) const { return folder_.read('/' + name); }

  Outcome run(const std::string& line) const {
    const std::string script = "cd '" + folder_.path() +
                               "' && PATH='" ZERODIM_COMMAND_FOLDER "':$PATH && { " + line +
                               "\n} </dev/null >.out 2>.err";
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
  }

 private:
  ScratchFolder folder_;
};

}  // namespace zerodim
