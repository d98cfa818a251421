#!/usr/bin/env lua
--[==[ A queue. A long comment may hold ]] without ending. ]==]
local Queue <const> = {}
Queue.__index = Queue

function Queue.new(...)
  return setmetatable({ first = 1, last = select("#", ...), ... }, Queue)
end

function Queue:pop()
  if self.first > self.last then
    return nil, "the queue is empty"
  end
  local value = self[self.first]
  self[self.first], self.first = nil, self.first + 1
  return value
end

local queue = Queue.new(0x1p4, 2 ^ -3 ^ 2, 7 // 2 << 1, 'tab\t\65\u{E9}', [[
two lines]])
for turn = 1, math.huge do
  local value = queue:pop()
  if not value then goto done end
  print(("%d: %s"):format(turn, value))
end
::done::
