//! The commands that wait for their turn.

use std::collections::VecDeque;

use super::message::Refusal;
use super::script::{Script, ScriptLine};

pub(super) enum Task<C> {
    Command(C),
    /// It is read only when its turn comes, since an earlier line may change the game.
    Line(ScriptLine),
}

pub(super) struct Queue<C> {
    tasks: VecDeque<Task<C>>,
    /// The line of a script that is being carried out.
    line: Option<ScriptLine>,
}

impl<C> Default for Queue<C> {
    fn default() -> Self {
        Self { tasks: VecDeque::new(), line: None }
    }
}

impl<C> Queue<C> {
    pub(super) fn is_empty(&self) -> bool {
        self.tasks.is_empty()
    }

    /// Whether it holds no line of a script, and only commands that pass a test.
    pub(super) fn holds_only(&self, test: impl Fn(&C) -> bool) -> bool {
        self.tasks.iter().all(|task| matches!(task, Task::Command(command) if test(command)))
    }

    pub(super) fn push_back(&mut self, command: C) {
        self.tasks.push_back(Task::Command(command));
    }

    pub(super) fn push_front(&mut self, command: C) {
        self.tasks.push_front(Task::Command(command));
    }

    pub(super) fn append_script(&mut self, script: Script) {
        self.tasks.extend(script.into_lines(0).map(Task::Line));
    }

    /// How many scripts deep a script would be if the present command ran one.
    pub(super) fn next_depth(&self) -> usize {
        self.line.as_ref().map_or(0, |line| line.depth) + 1
    }

    /// Has a script run before all else.
    pub(super) fn insert_script(&mut self, script: Script, depth: usize) {
        script.into_lines(depth).rev().for_each(|line| self.tasks.push_front(Task::Line(line)));
    }

    pub(super) fn pop(&mut self) -> Option<Task<C>> {
        let task = self.tasks.pop_front()?;
        self.line = if let Task::Line(line) = &task { Some(line.clone()) } else { None };
        Some(task)
    }

    pub(super) fn clear(&mut self) {
        self.tasks.clear();
    }

    /// Drops every command that speaks of the game as it was. Lines have not been read yet.
    pub(super) fn drop_commands(&mut self) {
        self.tasks.retain(|task| matches!(task, Task::Line(_)));
    }

    /// Ends the script that a refusal comes from, if any, and adds the place to the refusal.
    pub(super) fn end_script(&mut self, refusal: Refusal) -> Refusal {
        let Some(line) = self.line.take() else { return refusal };
        self.tasks.retain(|task| matches!(task, Task::Command(_)));
        refusal.at(&line.place)
    }
}
